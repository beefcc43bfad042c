import type { MemoryController } from '@mxtlab/hw-controller';
import type { KernelCosts } from '../contract/options.js';
import type { Clock } from '../cpu/clock.js';
import type { Pressure } from '../cpu/pressure.js';
import type { Task } from '../cpu/task.js';
import type { AddressSpace, Origin } from '../memory/address-space.js';
import { DIRTY, type FrameTable, READING, REFERENCED, UNMAPPED } from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { NodeState } from '../memory/node-state.js';
import type { Paging } from '../models/kernel-model.js';
import type { Pager } from '../paging/pager.js';
import type { Refaults } from '../paging/refaults.js';
import type { Disk } from '../swap/disk.js';
import type { Promoter } from '../tier/promoter.js';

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

interface Parts {
  readonly costs: KernelCosts;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly pressure: Pressure;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  readonly home: NodeState;
  readonly disk: Disk;
  readonly pager: Pager;
  readonly refaults: Refaults;
  readonly paging: Paging;
  readonly allocation: (process: Task) => boolean;
  readonly promoter: Promoter | undefined;
}

/** Demand paging. The kernel model says what an allocation must do first, and what is read ahead. */
export class FaultHandler {
  /** Faults that went to swap or to a mapped file. Linux does not count a `read` that waits. */
  majorFaults = 0;
  firstTouches = 0;

  constructor(private readonly parts: Parts) {}

  /** Says whether the page can be used now. If not, the process tries again when it next runs. */
  handle(process: Task, space: AddressSpace, page: number, store: boolean): boolean {
    const { costs, controller, clock, frames, mappings, disk, pager } = this.parts;
    const { home, paging, promoter } = this.parts;
    let entry = space.entry(page);
    if (entry > 0 && promoter?.traps(entry - 1, store)) {
      if (!promoter.handle(process, entry - 1, store, this.makeRoom)) return false;
      entry = space.entry(page);
      if ((frames.flags[entry - 1]! & UNMAPPED) === 0) return true;
    }
    if (!space.file && entry !== 0) space.noteFault(page);
    if (entry > 0) return this.finish(process, space, entry - 1, store);
    const isAway = entry < 0 || (space.file !== undefined && page < space.file.pages);
    if (isAway && pager.incomingPages >= home.machine.maxIncomingPages) {
      return process.awaitDisk(disk.nextToEnd);
    }
    if (!this.makeRoom(process)) return false;
    process.owedPages = -1;
    clock.seconds += costs.faultSeconds;
    if (isAway) {
      process.majorFaults++;
      if (space.file && !space.file.mapped) process.fileMisses++;
      else this.majorFaults++;
      paging.readIn(space, page, store);
      const frame = space.entry(page) - 1;
      // The pages around it are part of the same request.
      if (space.file?.mapped) return this.awaitRead(process, frame, disk.submittedRequests);
      return this.finish(process, space, frame, store);
    }
    this.firstTouches++;
    const origin = space.file ? undefined : space.originOf(page);
    const frame = origin ? home.pool.take() : home.pool.takeZeroed();
    mappings.map(space, page, frame, DIRTY | REFERENCED);
    if (origin) preload(controller, frame, origin, page);
    if (space.file) paging.touch(space, frame, store);
    return true;
  }

  /** The time that an allocation spends in reclaim, or waiting to go on with it, is pressure. */
  private readonly makeRoom = (process: Task): boolean => {
    const { clock, pressure, allocation } = this.parts;
    const start = clock.seconds;
    process.waitsForMemory = !allocation(process);
    pressure.memory.add(start, clock.seconds);
    return !process.waitsForMemory;
  };

  private awaitRead(process: Task, frame: number, requests: number): false {
    const { frames, refaults } = this.parts;
    process.waitsForMemory = refaults.isThrashing(frames.ownerOf(frame)!, frame);
    return process.awaitDisk(requests);
  }

  private finish(process: Task, space: AddressSpace, frame: number, store: boolean): boolean {
    const { frames, disk, paging } = this.parts;
    if (frames.flags[frame]! & READING)
      return this.awaitRead(process, frame, disk.requestFor(frame));
    paging.touch(space, frame, store);
    return true;
  }
}
