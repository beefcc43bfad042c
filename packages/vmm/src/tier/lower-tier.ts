import type { Task } from '../cpu/task.js';
import type { Foundation } from '../paging/foundation.js';
import { BUSY, HINTED, LAZY, LEAVING, READ_ONLY, WRITABLE } from '../memory/frame-table.js';
import type { Node } from '../paging/node.js';
import type { WayOut } from '../paging/way-out.js';
import type { Placement, Trap } from '../contract/placement.js';
import { Migrator } from './migrator.js';
import { Protector } from './protector.js';

/**
 * The compressed node when DRAM stands in front of it. Nothing is allocated there: pages arrive by
 * demotion, and leave by promotion or for swap. The placement strategy decides each move.
 */
export class LowerTier {
  pagesDemoted = 0;
  pagesPromoted = 0;
  /** Demotions that found no frame, and those that the strategy refused. */
  failedDemotions = 0;
  refusedDemotions = 0;
  writeFaults = 0;
  hintFaults = 0;
  readonly migrator: Migrator;
  readonly protector: Protector;
  /** By frame: `pagesDemoted` as it arrived. It wraps around. */
  private readonly arrivals: Int32Array;

  constructor(
    private readonly parts: Foundation,
    private readonly node: Node,
    private readonly dram: () => Node,
    private readonly placement: Placement,
  ) {
    this.migrator = new Migrator(parts);
    this.protector = new Protector({ ...parts, ...node });
    this.arrivals = new Int32Array(node.machine.totalPages);
  }

  /** DRAM's way out: down to this node, or else the usual one. A lazy page is just dropped. */
  before(usual: WayOut): WayOut {
    const { flags } = this.parts.frames;
    return {
      isOpen: () => usual.isOpen() || this.hasFrame,
      evict: (frame) => ((flags[frame]! & LAZY) === 0 && this.demote(frame)) || usual.evict(frame),
    };
  }

  tick(): void {
    this.placement.tick?.(this.node.view, this.protector.facade);
  }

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

  private get hasFrame(): boolean {
    return this.node.pool.freePages > this.node.pool.minPages;
  }

  private demote(from: number): boolean {
    const { node, protector } = this;
    node.kswapd.wakeIfLow();
    const answer = this.hasFrame ? this.placement.demote(node.view, protector.facade) : undefined;
    if (answer === undefined) this.failedDemotions++;
    else if (answer === 'refuse') this.refusedDemotions++;
    else {
      this.dram().lists.noteReclaimed(from);
      const frame = this.migrator.move(from, node, answer === 'writable' ? WRITABLE : READ_ONLY);
      this.arrivals[frame] = ++this.pagesDemoted;
      if (answer === 'read-only') protector.armedAt[frame] = this.parts.clock.seconds;
      return true;
    }
    return false;
  }

  private handleHint(frame: number): true {
    const { frames, mappings } = this.parts;
    const { pool, kswapd } = this.dram();
    this.hintFaults++;
    const isWanted = this.ask('hint', frame) === 'promote';
    const flags = frames.flags[frame]!;
    mappings.protect(frame, flags & (READ_ONLY | WRITABLE | LEAVING));
    if (!isWanted) return true;
    if (!pool.isBelowLow && (flags & BUSY) === 0) this.promote(frame);
    kswapd.wakeIfLow();
    return true;
  }

  private ask(kind: Trap['kind'], frame: number): 'promote' | 'stay' {
    const { options, clock } = this.parts;
    const { armedAt, facade } = this.protector;
    // CPUs run a little apart, so the trap can seem to come before its cause.
    const waitedSeconds = Math.max(0, clock.seconds - armedAt[frame]!);
    const laterDemotions = (this.pagesDemoted - this.arrivals[frame]!) >>> 0;
    clock.seconds += options.kernel.faultSeconds;
    const trap = { kind, waitedSeconds, laterDemotions };
    return this.placement.trap?.(trap, this.node.view, facade) ?? 'promote';
  }

  private promote(frame: number): void {
    this.migrator.move(frame, this.dram(), 0);
    this.pagesPromoted++;
  }
}
