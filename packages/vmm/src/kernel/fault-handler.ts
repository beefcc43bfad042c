import type { MemoryController } from '@mxtlab/hw-controller';
import type { Task } from '../cpu/task.js';
import type { KernelModel, ModelParts, Paging } from '../models/kernel-model.js';
import type { LowerTier } from '../tier/lower-tier.js';
import type { AddressSpace, Origin } from '../memory/address-space.js';
import { DIRTY, READING, REFERENCED, UNMAPPED } from '../memory/frame-table.js';

/** Fills a frame as if it had been written long ago: straight into sectors, past the L3. */
export function preload(
  controller: MemoryController,
  frame: number,
  origin: Origin,
  page: number,
): void {
  const { linesPerPage } = controller;
  for (let index = 0; index < linesPerPage; index++) {
    origin(page * linesPerPage + index, controller.stagingSlot);
    controller.install(frame * linesPerPage + index);
  }
}

/** Demand paging. The kernel model says what an allocation must do first, and what is read ahead. */
export class FaultHandler {
  /** Faults that went to swap or to a mapped file. Linux does not count a `read` that waits. */
  majorFaults = 0;
  firstTouches = 0;
  private readonly paging: Paging;
  private readonly makeRoom: (process: Task) => boolean;

  constructor(
    private readonly parts: ModelParts,
    model: KernelModel,
    private readonly tier?: LowerTier,
  ) {
    this.paging = model.paging(parts);
    this.makeRoom = model.allocation(parts);
  }

  /** Says whether the page can be used now. If not, the process tries again when it next runs. */
  handle(process: Task, space: AddressSpace, page: number, store: boolean): boolean {
    const { options, machine, controller, clock, frames, pool, mappings, disk, pager } = this.parts;
    let entry = space.entry(page);
    if (entry > 0 && this.tier?.traps(entry - 1, store)) {
      if (!this.tier.handle(process, entry - 1, store, this.makeRoom)) return false;
      entry = space.entry(page);
      if ((frames.flags[entry - 1]! & UNMAPPED) === 0) return true;
    }
    if (!space.file && entry !== 0) space.noteFault(page);
    if (entry > 0) return this.finish(process, space, entry - 1, store);
    const isAway = entry < 0 || (space.file !== undefined && page < space.file.pages);
    if (isAway && pager.incomingPages >= machine.maxIncomingPages) {
      return process.awaitDisk(disk.nextToEnd);
    }
    if (!this.makeRoom(process)) return false;
    process.owedPages = -1;
    clock.seconds += options.kernel.faultSeconds;
    if (isAway) {
      process.majorFaults++;
      if (space.file && !space.file.mapped) process.fileMisses++;
      else this.majorFaults++;
      this.paging.readIn(space, page, store);
      // The pages around it are part of the same request.
      if (space.file?.mapped) return process.awaitDisk(disk.submittedRequests);
      return this.finish(process, space, space.entry(page) - 1, store);
    }
    this.firstTouches++;
    const origin = space.file ? undefined : space.originOf(page);
    const frame = origin ? pool.take() : pool.takeZeroed();
    mappings.map(space, page, frame, DIRTY | REFERENCED);
    if (origin) preload(controller, frame, origin, page);
    if (space.file) this.paging.touch(space, frame, store);
    return true;
  }

  private finish(process: Task, space: AddressSpace, frame: number, store: boolean): boolean {
    const { frames, disk } = this.parts;
    if (frames.flags[frame]! & READING) return process.awaitDisk(disk.requestFor(frame));
    this.paging.touch(space, frame, store);
    return true;
  }
}
