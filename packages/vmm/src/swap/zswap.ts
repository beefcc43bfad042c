import { PAGE_BYTES } from '@mxtlab/hw-controller';
import { FrameRing, linksFor } from '../memory/frame-ring.js';
import type { CompressedPool } from './compressed-pool.js';
import type { Loaded, Stored, SwapBackend } from './swap-backend.js';

/** Once full, the pool takes nothing until it is down to this share of its cap. */
const ACCEPT_SHARE = 0.9;

/** The worker gives up after sparing this many entries, until the next refusal wakes it. */
const MOST_SPARED = 16;

/** A capped pool in front of the disk (mm/zswap.c), with Debian's default of no shrinker. */
export class Zswap implements SwapBackend {
  readonly isSynchronous = false;
  private isFull = false;
  private sparesLeft = 0;
  private leavingSlot = -1;
  /** Slots, oldest first. */
  private readonly order: FrameRing;
  /** Whether the worker has passed over the slot's entry, which it does once. */
  private readonly spared: Uint8Array;

  constructor(
    readonly account: CompressedPool,
    private readonly capPages: number,
    slots: number,
  ) {
    this.order = new FrameRing(linksFor(slots));
    this.spared = new Uint8Array(slots);
  }

  store(slot: number, frame: number): Stored {
    const { account } = this;
    this.isFull = account.framePages >= this.capPages || (this.isFull && this.isAboveAccept);
    if (this.isFull) this.sparesLeft = MOST_SPARED;
    if (this.isFull || !account.store(slot, frame, PAGE_BYTES - 1)) return 'for-disk';
    this.order.append(slot);
    this.spared[slot] = 0;
    return 'stored';
  }

  load(slot: number, frame: number): Loaded {
    const { account } = this;
    if (!account.has(slot)) return 'on-disk';
    if (slot !== this.leavingSlot) account.loads++;
    this.leavingSlot = -1;
    this.order.remove(slot);
    account.move(slot, frame);
    return 'moved';
  }

  forget(slot: number): void {
    if (this.account.has(slot)) this.order.remove(slot);
    this.account.forget(slot);
  }

  wantsWriteBack(): boolean {
    return this.sparesLeft > 0;
  }

  nextWriteBack(): number | undefined {
    while (this.sparesLeft > 0 && this.isAboveAccept) {
      if (this.spared[this.order.head]) return (this.leavingSlot = this.order.head);
      this.spared[this.order.advance()] = 1;
      this.sparesLeft--;
    }
    this.sparesLeft = 0;
    return undefined;
  }

  shrink(priority: number): void {
    this.account.allocator.shrink(priority);
  }

  private get isAboveAccept(): boolean {
    return this.account.framePages > Math.floor(ACCEPT_SHARE * this.capPages);
  }
}
