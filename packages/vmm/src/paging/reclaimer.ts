import type { KernelCosts } from '../contract/options.js';
import type { Page } from '../contract/view.js';
import type { Clock } from '../cpu/clock.js';
import { type FrameTable, WRITTEN } from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import { FILE } from '../memory/page-lists.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import type { Refaults } from './refaults.js';
import type { Scanner } from './scanner.js';
import type { WayOut } from './way-out.js';
import type { NodeState } from '../memory/node-state.js';

/** What an allocation reclaims for itself while memory is low. */
export const BATCH_PAGES = 32;

interface Parts {
  readonly costs: KernelCosts;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  readonly state: NodeState;
  readonly backend: SwapBackend;
  readonly wayOut: WayOut;
  readonly scanner: Scanner;
  readonly refaults: Refaults;
  /** Asks the reclaim strategy. */
  readonly choose: () => Page | undefined;
}

/** Takes back pages one at a time: slab first, then whatever the reclaim strategy chooses. */
export class Reclaimer {
  readonly slabFrames: number[] = [];
  reclaimSeconds = 0;
  /** Pages that the strategy chose. */
  chosenPages = 0;
  /** Pages that have gone or are on their way, slab included. */
  takenPages = 0;
  /** Pages taken while the boot watermarks were met, which stock Linux would have left alone. */
  pagesForPolicy = 0;
  /** Whether the latest attempt got nowhere. */
  hasFailed = false;
  private refusals = 0;

  constructor(private readonly parts: Parts) {}

  beginRound(): void {
    this.parts.scanner.round++;
  }

  /** Frees a page that stayed after its write, if one is at the old end of a list. */
  freeWrittenPage(): boolean {
    const { frames, mappings } = this.parts;
    const { lists } = this.parts.state;
    for (let kind = 0; kind <= FILE; kind += FILE) {
      const { size, head } = lists.rings[kind]!;
      if (size === 0 || (frames.flags[head]! & WRITTEN) === 0) continue;
      mappings.drop(frames.ownerOf(head)!, lists.scanInactive(kind));
      return true;
    }
    return false;
  }

  /** Says whether it got anywhere. The disk's queue must have room for a write. */
  reclaimOne(): boolean {
    this.hasFailed = !this.attempt();
    return !this.hasFailed;
  }

  /** The same for a daemon, whose failure does not keep kswapd asleep. */
  reclaimOneProactively(): boolean {
    const { scanner } = this.parts;
    scanner.isProactive = true;
    const hasProgressed = this.attempt();
    scanner.isProactive = false;
    return hasProgressed;
  }

  private attempt(): boolean {
    const { costs, clock, wayOut, scanner, refaults, choose } = this.parts;
    const { machine, pool, lists } = this.parts.state;
    const start = clock.seconds;
    const slab = this.slabFrames.pop();
    const frame = slab ?? choose();
    if (frame !== undefined) clock.seconds += costs.evictSeconds;
    this.reclaimSeconds += clock.seconds - start;
    if (frame === undefined) return this.packPool();
    if (pool.heldPages > 0 && pool.freePages >= machine.bootHighPages) this.pagesForPolicy++;
    if (slab !== undefined) {
      pool.release(slab);
      this.takenPages++;
      return true;
    }
    if (!scanner.isEvictable(frame)) {
      throw new BadVictimError(`it chose ${frame}, which is not a page that can be evicted`);
    }
    this.chosenPages++;
    refaults.isBlind ||= !scanner.hasUsedLists;
    const isTaken = wayOut.evict(frame);
    if (isTaken) this.takenPages++;
    // zram refuses a page for want of frames. Another may fit in a chain that it already has.
    this.refusals = isTaken || this.packPool() ? 0 : this.refusals + 1;
    if (this.refusals <= lists.totalPages) return true;
    this.refusals = 0;
    return false;
  }

  /** The last resort, whatever the strategy. */
  private packPool(): boolean {
    if (this.parts.scanner.isProactive) return false;
    const { pool } = this.parts.state;
    const { freePages } = pool;
    this.parts.backend.shrink(0);
    return pool.freePages > freePages;
  }
}

/** A reclaim strategy answered with something that the scanner would not have offered. */
export class BadVictimError extends Error {
  override readonly name = 'BadVictimError';
}
