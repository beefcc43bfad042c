import type { KernelCosts } from '../contract/options.js';
import { answerToTrap, type Placement, type Trap } from '../contract/placement.js';
import type { Clock } from '../cpu/clock.js';
import type { Task } from '../cpu/task.js';
import {
  BUSY,
  type FrameTable,
  HINTED,
  LEAVING,
  READ_ONLY,
  UNMAPPED,
  WRITABLE,
} from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { Node } from '../paging/node.js';
import type { Disk } from '../swap/disk.js';
import type { Demoter } from './demoter.js';
import type { Migrator } from './migrator.js';
import type { Protector } from './protector.js';

interface Parts {
  readonly costs: KernelCosts;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  readonly disk: Disk;
  readonly dram: Node;
  readonly lower: Node;
  readonly migrator: Migrator;
  readonly protector: Protector;
  readonly demoter: Demoter;
  readonly placement: Placement;
}

/** Handles the traps on the tier's pages, and moves pages up to DRAM. */
export class Promoter {
  pagesPromoted = 0;
  writeFaults = 0;
  hintFaults = 0;

  constructor(private readonly parts: Parts) {}

  traps(frame: number, store: boolean): boolean {
    return (this.parts.frames.flags[frame]! & (store ? HINTED | READ_ONLY : HINTED)) !== 0;
  }

  /** Says whether the reference can go ahead, on whichever node the page is now. */
  handle(process: Task, frame: number, store: boolean, makeRoom: (process: Task) => boolean) {
    const { frames, mappings, disk } = this.parts;
    if (!store || (frames.flags[frame]! & READ_ONLY) === 0) return this.handleHint(frame);
    if ((frames.flags[frame]! & LEAVING) === 0) {
      this.writeFaults++;
      const stays = this.ask('write', frame) === 'stay';
      mappings.protect(frame, stays ? WRITABLE : READ_ONLY | LEAVING);
      if (stays) return true;
    }
    if (frames.flags[frame]! & BUSY) return process.awaitDisk(disk.requestFor(frame));
    if (!makeRoom(process)) return false;
    process.owedPages = -1;
    this.promote(frame);
    return true;
  }

  /**
   * A promotion that nobody waits for, by the rule of mm/migrate.c. It must leave DRAM above `high`,
   * or else it is dropped and wakes kswapd. The first puts both nodes in Linux's tiering mode, so a
   * policy that asks for none keeps the usual watermarks. Says whether the page moved.
   */
  promoteIfRoom(frame: number): boolean {
    const { frames, dram, lower } = this.parts;
    const { pool } = dram.state;
    dram.kswapd.isTiering = lower.kswapd.isTiering = true;
    if (frames.flags[frame]! & BUSY) return false;
    const hasRoom = pool.freePages - 1 > pool.highPages;
    if (hasRoom) this.promote(frame);
    else dram.kswapd.wakeUnlessFailed();
    return hasRoom;
  }

  private handleHint(frame: number): true {
    const { frames, mappings } = this.parts;
    // The hint was in a page table's entry, and went with it if reclaim has unmapped the page since.
    const isHint = (frames.flags[frame]! & UNMAPPED) === 0;
    if (isHint) this.hintFaults++;
    const isWanted = isHint && this.ask('hint', frame) === 'promote';
    mappings.protect(frame, frames.flags[frame]! & (READ_ONLY | WRITABLE | LEAVING));
    if (isWanted) this.promoteIfRoom(frame);
    return true;
  }

  private ask(kind: Trap['kind'], frame: number): 'promote' | 'stay' {
    const { costs, clock, lower, protector, demoter, placement } = this.parts;
    // CPUs run a little apart, so the trap can seem to come before its cause.
    const waitedSeconds = Math.max(0, clock.seconds - protector.armedAt[frame]!);
    const trap = { kind, waitedSeconds, laterDemotions: demoter.demotionsAfter(frame) };
    clock.seconds += costs.faultSeconds;
    return answerToTrap(placement, trap, lower.view, protector.facade);
  }

  private promote(frame: number): void {
    this.parts.migrator.move(frame, this.parts.dram.state, 0);
    this.pagesPromoted++;
  }
}
