import type { KernelCosts } from '../contract/options.js';
import type { Clock } from '../cpu/clock.js';
import type { KernelThread } from '../cpu/scheduler.js';
import { DIRTY, type FrameTable } from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { Disk } from '../swap/disk.js';
import type { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import type { Node } from './node.js';
import type { Pager } from './pager.js';

interface Parts {
  readonly costs: KernelCosts;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  /** The node that holds the pool. */
  readonly home: Node;
  readonly swap: SwapArea;
  readonly backend: SwapBackend;
  readonly disk: Disk;
  readonly pager: Pager;
}

/**
 * zswap's worker, which moves pages from the pool to the disk. It is a thread of its own: reclaim
 * goes on while it works, and all that is evicted in that time passes the pool by.
 */
export class PoolWriter implements KernelThread {
  private queueIsFull = false;

  constructor(private readonly parts: Parts) {}

  get awake(): boolean {
    return this.parts.backend.wantsWriteBack();
  }

  run(): void {
    const { clock, disk, pager } = this.parts;
    // As kswapd does, it refills the queue by halves.
    this.queueIsFull &&= 2 * pager.queueRoom < disk.queuePages;
    while (!clock.expired && !this.queueIsFull && this.writeBackOne()) {
      this.queueIsFull = pager.queueRoom === 0;
    }
  }

  /** Moves one page, through a frame, if the pool wants that. Says whether it did. */
  private writeBackOne(): boolean {
    const { costs, clock, frames, mappings, home, swap, backend, pager } = this.parts;
    const { pool, machine } = home.state;
    if (pager.queueRoom === 0 || pool.freePages <= machine.bootMinPages) return false;
    const slot = backend.nextWriteBack();
    if (slot === undefined) return false;
    const space = frames.spaces[swap.owners[slot]!]!;
    const frame = pool.take();
    backend.load(slot, frame);
    frames.diskCopies[frame] = slot + 1;
    mappings.map(space, swap.pages[slot]!, frame, DIRTY);
    pager.startWrite(space, frame);
    home.kswapd.wakeIfLow();
    clock.seconds += costs.evictSeconds;
    return true;
  }
}
