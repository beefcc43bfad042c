import type { Placement } from '../contract/placement.js';
import type { Clock } from '../cpu/clock.js';
import { type FrameTable, LAZY, READ_ONLY, WRITABLE } from '../memory/frame-table.js';
import type { NodeState } from '../memory/node-state.js';
import type { Node } from '../paging/node.js';
import type { WayOut } from '../paging/way-out.js';
import type { Migrator } from './migrator.js';
import type { Protector } from './protector.js';

interface Parts {
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly dram: NodeState;
  readonly lower: Node;
  readonly migrator: Migrator;
  readonly protector: Protector;
  readonly placement: Placement;
}

/** Moves pages of DRAM down to the tier, if that has a frame and the placement strategy agrees. */
export class Demoter {
  pagesDemoted = 0;
  /** Demotions that found no frame, and those that the strategy refused. */
  failedDemotions = 0;
  refusedDemotions = 0;
  /** By frame: `pagesDemoted` as it arrived. It wraps around. */
  private readonly arrivals: Int32Array;

  constructor(private readonly parts: Parts) {
    this.arrivals = new Int32Array(parts.lower.state.machine.totalPages);
  }

  /** DRAM's way out: down to the tier, or else the usual one. A lazy page is just dropped. */
  before(usual: WayOut): WayOut {
    const { flags } = this.parts.frames;
    return {
      isOpen: () => usual.isOpen() || this.hasFrame,
      evict: (frame) => ((flags[frame]! & LAZY) === 0 && this.demote(frame)) || usual.evict(frame),
    };
  }

  /** Says whether the page went. It must be neither lazy, locked nor in transfer. */
  demote(from: number): boolean {
    const { clock, dram, lower, migrator, protector, placement } = this.parts;
    lower.kswapd.wakeIfLow();
    const answer = this.hasFrame ? placement.demote(lower.view, protector.facade) : undefined;
    if (answer === undefined) this.failedDemotions++;
    else if (answer === 'refuse') this.refusedDemotions++;
    else {
      dram.lists.noteReclaimed(from);
      const frame = migrator.move(from, lower.state, answer === 'writable' ? WRITABLE : READ_ONLY);
      this.arrivals[frame] = ++this.pagesDemoted;
      if (answer === 'read-only') protector.armedAt[frame] = clock.seconds;
      return true;
    }
    return false;
  }

  /** How many pages have been demoted since the one in this frame. */
  demotionsAfter(frame: number): number {
    return (this.pagesDemoted - this.arrivals[frame]!) >>> 0;
  }

  private get hasFrame(): boolean {
    const { pool } = this.parts.lower.state;
    return pool.freePages > pool.minPages;
  }
}
