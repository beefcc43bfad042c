import type { MemoryController } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { WatermarkDecision, ZeroingDecision } from '../contract/decision.js';
import { BuddyAllocator } from './buddy-allocator.js';
import { type FrameTable, UNZEROED } from './frame-table.js';

/** In free pages. kswapd is woken below `low` and stops at `high`. */
export interface Watermarks {
  readonly minPages: number;
  readonly lowPages: number;
  readonly highPages: number;
}

/** The free page pool: its watermarks, and which of its pages have been cleared. */
export class FreePool {
  readonly buddy: BuddyAllocator;
  minPages: number;
  highPages: number;
  heldPages = 0;
  unzeroedPages = 0;
  allocatedPages = 0;
  zeroingSeconds = 0;
  private latched = false;
  private backlogPages = 0;
  private clearHeld = false;
  private sweeping = false;
  /** A stack of every unzeroed frame, and of some that have been allocated since. */
  private readonly backlog: Int32Array;
  private readonly inBacklog: Uint8Array;
  private backlogTop = 0;
  /** The times of all allocations, less those of all releases. */
  private allocationSeconds = 0;

  constructor(
    private readonly boot: Watermarks,
    firstFrame: number,
    private readonly totalPages: number,
    private readonly frames: FrameTable,
    private readonly controller: MemoryController,
    private readonly clock: Clock,
  ) {
    this.buddy = new BuddyAllocator(frames, firstFrame, totalPages);
    this.minPages = boot.minPages;
    this.highPages = boot.highPages;
    this.backlog = new Int32Array(totalPages);
    this.inBacklog = new Uint8Array(frames.count);
  }

  get freePages(): number {
    return this.buddy.freePages;
  }

  /** The integral of the pages in use over time, in whatever order the CPUs were simulated. */
  get usedPageSeconds(): number {
    return (this.totalPages - this.freePages) * this.clock.seconds - this.allocationSeconds;
  }

  get isBelowHigh(): boolean {
    return this.freePages < this.highPages;
  }

  /** Linux's `promo` watermark is as far above `high` as that is above `low`. */
  get isBelowPromo(): boolean {
    return this.freePages < this.highPages + this.boot.highPages - this.boot.lowPages;
  }

  get isBelowLow(): boolean {
    return this.freePages < this.boot.lowPages + this.heldPages;
  }

  /** True from when free pages fall to `min` until they are back at `high`. */
  isLow(): boolean {
    return (this.latched = this.latched ? this.isBelowHigh : this.freePages <= this.minPages);
  }

  apply(watermark: WatermarkDecision, zeroing: ZeroingDecision): void {
    const { minPages, highPages } = this.boot;
    const held = Math.min(this.totalPages - highPages, Math.max(0, Math.ceil(watermark.heldPages)));
    this.heldPages = held | 0;
    this.highPages = highPages + this.heldPages;
    this.minPages = minPages + (watermark.limitAllocation === false ? 0 : this.heldPages);
    this.latched &&= this.isBelowHigh;
    this.clearHeld = watermark.clearHeld === true && held > 0;
    this.backlogPages = zeroing.backlogPages;
    this.sweeping ||= zeroing.sweep === true && this.unzeroedPages > 0;
  }

  /** A frame that the caller will fill to the last byte. One must be free. */
  take(): number {
    const frame = this.allocate();
    this.frames.flags[frame] = 0;
    return frame;
  }

  takeZeroed(): number {
    const frame = this.allocate();
    // A kernel that never clears on free keeps no track of which pages are zero.
    if (this.frames.flags[frame] === UNZEROED || this.backlogPages === Infinity) this.clear(frame);
    return frame;
  }

  release(frame: number): void {
    this.buddy.free(frame);
    this.allocationSeconds -= this.clock.seconds;
    this.latched &&= this.isBelowHigh;
    if (this.unzeroedPages >= Math.min(this.backlogPages, this.unheldPages)) {
      return this.clear(frame);
    }
    this.frames.flags[frame] = UNZEROED;
    this.unzeroedPages++;
    if (this.inBacklog[frame] === 0) this.backlog[this.backlogTop++] = frame;
    this.inBacklog[frame] = 1;
  }

  /** Clears one page of the backlog if that has been asked for, and says whether it did. */
  sweepOne(): boolean {
    this.sweeping &&= this.unzeroedPages > 0;
    if (!this.sweeping && this.unzeroedPages <= this.unheldPages) return false;
    for (;;) {
      const frame = this.backlog[--this.backlogTop]!;
      this.inBacklog[frame] = 0;
      if (this.frames.flags[frame] !== UNZEROED) continue;
      this.unzeroedPages--;
      this.clear(frame);
      return true;
    }
  }

  /** How many free pages may keep their content, given that held ones may have to be clear. */
  private get unheldPages(): number {
    return this.clearHeld ? Math.max(0, this.freePages - this.heldPages) : this.totalPages;
  }

  private allocate(): number {
    const frame = this.buddy.allocate();
    if (this.frames.flags[frame] === UNZEROED) this.unzeroedPages--;
    this.allocatedPages++;
    this.allocationSeconds += this.clock.seconds;
    return frame;
  }

  private clear(frame: number): void {
    this.frames.flags[frame] = 0;
    this.controller.clearPage(frame);
    this.zeroingSeconds += this.controller.latencySeconds;
    this.clock.seconds += this.controller.latencySeconds;
  }
}
