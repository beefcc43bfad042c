import type { MemoryController } from '@mxtlab/hw-controller';
import type { KernelCosts } from '../contract/options.js';
import type { Page, PageScanner, SpaceView } from '../contract/view.js';
import type { Clock } from '../cpu/clock.js';
import type { AddressSpace } from '../memory/address-space.js';
import { NO_FRAME } from '../memory/frame-ring.js';
import { BUSY, DIRTY, type FrameTable, LOCKED, REFERENCED } from '../memory/frame-table.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import { listScanner } from './list-scanner.js';
import type { WayOut } from './way-out.js';
import type { NodeState } from '../memory/node-state.js';

interface Parts {
  readonly costs: KernelCosts;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly state: NodeState;
  readonly backend: SwapBackend;
  readonly wayOut: WayOut;
  readonly sharedSpaces: readonly AddressSpace[];
}

/** The scans behind a reclaim strategy. They offer only their node's pages that can be evicted now. */
export class Scanner {
  /** What a strategy is handed: the scans and nothing else. */
  readonly facade: PageScanner;
  /** Counts the times that reclaim has begun afresh. */
  round = 0;
  hasUsedLists = false;
  /** Linux's `memory.reclaim` on a cgroup calls no shrinker of the whole machine, such as the pool's. */
  isProactive = false;
  private scannedSegment = 0;

  constructor(private readonly parts: Parts) {
    const { costs, controller, clock, frames, state, backend, wayOut } = parts;
    this.facade = Object.freeze<PageScanner>({
      lists: listScanner({
        controller,
        clock,
        frames,
        lists: state.lists,
        wayOut,
        scanSeconds: costs.scanSeconds,
        frameRecordBytes: costs.frameRecordBytes ?? 0,
        round: () => this.round,
        onScan: () => (this.hasUsedLists = true),
        shrinkCaches: (priority) => {
          if (!this.isProactive) backend.shrink(priority);
        },
        isEvictable: (frame) => this.isEvictable(frame),
      }),
      nextFilePage: () => this.nextFilePage(),
      nextSharedPage: () => this.nextSharedPage(),
      nextProcessPage: (process) => {
        const space = this.spaceOf(process);
        return this.nextIn(space) ?? this.nextIn(space);
      },
      nextPageInTurn: (process) => this.nextIn(this.spaceOf(process)),
      pageAt: (process, pageNumber) => {
        clock.seconds += costs.scanSeconds;
        const frame = (this.spaceOf(process)?.entry(pageNumber) ?? 0) - 1;
        return this.isEvictable(frame) ? frame : undefined;
      },
      wasReferenced: (page) => {
        const flags = frames.flags[page]!;
        frames.flags[page] = flags & ~REFERENCED;
        return (flags & REFERENCED) !== 0;
      },
      isDirty: (page) => (frames.flags[page]! & DIRTY) !== 0,
      storedBytes: (page) => {
        clock.seconds += costs.tableReadSeconds;
        return this.isEvictable(page) ? controller.storedBytesOfPage(page) : 0;
      },
    });
  }

  isEvictable(frame: number): boolean {
    const { frames, state, wayOut } = this.parts;
    const space = frame >= 0 && frame < frames.count ? frames.ownerOf(frame) : undefined;
    if (!space || frames.nodeOf(frame) !== state.index) return false;
    const barred = space.file || wayOut.isOpen() ? BUSY : BUSY | DIRTY;
    return (frames.flags[frame]! & (barred | LOCKED)) === 0;
  }

  /** A process has the id of its address space. */
  private spaceOf(process: SpaceView): AddressSpace | undefined {
    return this.parts.frames.spaces[process.id];
  }

  private nextFilePage(): Page | undefined {
    const { fileCache } = this.parts.state;
    if (fileCache.size === fileCache.busyPages) return undefined;
    for (;;) {
      const frame = fileCache.advance();
      this.parts.clock.seconds += this.parts.costs.scanSeconds;
      if (this.isEvictable(frame)) return frame;
    }
  }

  private nextSharedPage(): Page | undefined {
    const { sharedSpaces } = this.parts;
    const { length } = sharedSpaces;
    for (let tried = 0; length > 0 && tried <= length; tried++) {
      const page = this.nextIn(sharedSpaces[this.scannedSegment]);
      if (page !== undefined) return page;
      this.scannedSegment = (this.scannedSegment + 1) % length;
    }
    return undefined;
  }

  /** Gives nothing at the end of the space. */
  private nextIn(space: AddressSpace | undefined): Page | undefined {
    if (!space) return undefined;
    const { costs, clock, state, wayOut } = this.parts;
    const here = space.residences[state.index]!;
    const idlePages = here.pages - here.busyPages - here.lockedPages;
    if ((wayOut.isOpen() ? idlePages : here.cleanPages) === 0) return undefined;
    for (let frame = here.scan(space.table); frame !== NO_FRAME; frame = here.scan(space.table)) {
      clock.seconds += costs.scanSeconds;
      if (this.isEvictable(frame)) return frame;
    }
    return undefined;
  }
}
