import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { SwapOptions } from '../contract/options.js';
import type { PoolAccount } from './swap-backend.js';
import { type Frames, Zsmalloc } from './zsmalloc.js';

export interface PoolParts {
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly pool: Frames;
  readonly swap: { readonly slots: number };
}

/** Of an L3 slot that carries bytes. Zeros need no code, and a page that does not shrink is its own. */
function encode(controller: MemoryController, line: number): Uint8Array {
  const page = controller.bytesAt(line);
  if (page.every((byte) => byte === 0)) return new Uint8Array(0);
  const code = controller.codec!.encode(page);
  return new Uint8Array(code.length < PAGE_BYTES ? code : page);
}

/** The length of the code that a pool would keep for the frame's page. */
export function codeBytes(controller: MemoryController, frame: number): number {
  const line = controller.load(frame);
  return controller.codec ? encode(controller, line).length : controller.slotSizes[line]!;
}

/**
 * Pages compressed into DRAM, by swap slot: what zswap and zram share. A line must be a page here.
 * At `bytes` it keeps each page's code and decodes that, and at `sizes` only the code's length.
 */
export class CompressedPool implements PoolAccount {
  stores = 0;
  loads = 0;
  seconds = 0;
  storedPages = 0;
  peakFramePages = 0;
  readonly allocator: Zsmalloc;
  /** 1 + the compressed size of each slot's page, or 0. */
  private readonly sizes: Uint16Array;
  private readonly codes = new Map<number, Uint8Array>();

  constructor(
    private readonly parts: PoolParts,
    private readonly options: SwapOptions,
  ) {
    if (parts.controller.linesPerPage !== 1) throw new RangeError('a pool needs lines of 4 KiB');
    this.allocator = new Zsmalloc(parts.pool, parts.swap.slots);
    this.sizes = new Uint16Array(parts.swap.slots);
  }

  get framePages(): number {
    return this.allocator.framePages;
  }

  has(slot: number): boolean {
    return this.sizes[slot] !== 0;
  }

  /** Fails if the page does not come to `mostBytes` or fewer, or if no frames are free for it. */
  store(slot: number, frame: number, mostBytes: number): boolean {
    const { controller } = this.parts;
    this.spend(this.options.storeSeconds);
    const line = controller.load(frame);
    const code = controller.codec && encode(controller, line);
    const size = code ? code.length : controller.slotSizes[line]!;
    if (size > mostBytes || (size > 0 && !this.allocator.allocate(slot, size))) return false;
    if (code) this.codes.set(slot, code);
    this.sizes[slot] = size + 1;
    this.storedPages++;
    this.stores++;
    this.peakFramePages = Math.max(this.peakFramePages, this.framePages);
    return true;
  }

  /** Takes the page out of the pool. */
  move(slot: number, frame: number): void {
    const { controller } = this.parts;
    this.spend(this.options.loadSeconds);
    const line = controller.overwrite(frame);
    if (controller.codec) controller.bytesAt(line).set(this.decode(this.codes.get(slot)!));
    else controller.slotSizes[line] = this.sizes[slot]! - 1;
    this.forget(slot);
  }

  forget(slot: number): void {
    if (!this.has(slot)) return;
    this.allocator.free(slot);
    this.codes.delete(slot);
    this.sizes[slot] = 0;
    this.storedPages--;
  }

  private decode(code: Uint8Array): Uint8Array {
    if (code.length === 0) return new Uint8Array(PAGE_BYTES);
    return code.length === PAGE_BYTES
      ? code
      : this.parts.controller.codec!.decode(code, PAGE_BYTES);
  }

  private spend(seconds = 0): void {
    this.seconds += seconds;
    this.parts.clock.seconds += seconds;
  }
}
