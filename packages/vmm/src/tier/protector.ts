import type { MemoryController } from '@mxtlab/hw-controller';
import type { KernelCosts } from '../contract/options.js';
import type { Clock } from '../cpu/clock.js';
import {
  DIRTY,
  type FrameTable,
  HINTED,
  PROTECTION,
  READ_ONLY,
  UNMAPPED,
} from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { NodeState } from '../memory/node-state.js';
import type { Tier } from '../contract/placement.js';

interface Parts {
  readonly costs: KernelCosts;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  readonly lower: NodeState;
}

/** Sets the traps on the lower tier's pages, and remembers when. */
export class Protector {
  /** What a placement strategy is handed. */
  readonly facade: Tier;
  revocations = 0;
  /** By frame. */
  readonly armedAt: Float64Array;
  private hinted = -1;

  constructor(private readonly parts: Parts) {
    const { costs, controller, clock, mappings, lower } = parts;
    this.armedAt = new Float64Array(lower.machine.totalPages);
    this.facade = Object.freeze<Tier>({
      get writablePages() {
        return mappings.writable.size;
      },
      freeBytes() {
        const { totalSectors, sectorBytes } = controller.layout;
        clock.seconds += costs.tableReadSeconds;
        return (totalSectors - controller.registers.sur) * sectorBytes;
      },
      revokeOldest: () => this.revokeOldest(),
      hintNext: () => this.hintNext(),
    });
  }

  private revokeOldest(): boolean {
    const { costs, clock, frames, mappings } = this.parts;
    const { size, head } = mappings.writable;
    if (size === 0) return false;
    clock.seconds += costs.revokeSeconds ?? 0;
    this.revocations++;
    this.arm(head, (frames.flags[head]! & HINTED) | READ_ONLY);
    return true;
  }

  private hintNext(): boolean {
    const { costs, clock, frames } = this.parts;
    const { machine, lists } = this.parts.lower;
    if (lists.totalPages === 0) return false;
    do this.hinted = (this.hinted + 1) % machine.totalPages;
    while (frames.owners[this.hinted] === 0);
    clock.seconds += costs.scanSeconds;
    const flags = frames.flags[this.hinted]!;
    // mm/mprotect.c walks page tables, and passes over a file's dirty pages.
    const barred = HINTED | UNMAPPED | (frames.ownerOf(this.hinted)!.file ? DIRTY : 0);
    if ((flags & barred) === 0) this.arm(this.hinted, (flags & PROTECTION) | HINTED);
    return true;
  }

  private arm(frame: number, protection: number): void {
    this.parts.mappings.protect(frame, protection);
    this.armedAt[frame] = this.parts.clock.seconds;
  }
}
