import type { MemoryController } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { Task } from '../cpu/task.js';
import type { Pager } from '../io/pager.js';
import type { AddressSpace } from '../memory/address-space.js';
import type { FreePool } from '../memory/free-pool.js';
import type { Mappings } from '../memory/mappings.js';
import type { Scanner } from '../memory/scanner.js';
import type { KernelView, MachineFacts, ProcessView, SpaceView } from './view.js';

// The sources are #private, so that a strategy cannot reach past what a kernel could know.

export class LiveProcessView implements ProcessView {
  readonly #process: Task;
  readonly #sectorBytes: number;
  readonly id: number;

  constructor(process: Task, sectorBytes: number) {
    this.#process = process;
    this.#sectorBytes = sectorBytes;
    this.id = process.id;
    Object.freeze(this);
  }
  get residentPages(): number {
    return this.#process.space.residentPages;
  }
  get cpuSeconds(): number {
    return this.#process.cpuSeconds;
  }
  get asleepSince(): number | undefined {
    return this.#process.asleepSince;
  }
  get chargedBytes(): number {
    return this.#process.chargedSectors * this.#sectorBytes;
  }
  get majorFaults(): number {
    return this.#process.majorFaults;
  }
  get swappedPages(): number {
    return this.#process.space.swappedPages;
  }
  get lastFaultPage(): number {
    return this.#process.space.lastFaultPage;
  }
  get sequentialPages(): number {
    return this.#process.space.sequentialPages;
  }
}

const liveSegmentView = (space: AddressSpace): SpaceView =>
  Object.freeze({
    id: space.id,
    get swappedPages() {
      return space.swappedPages;
    },
    get lastFaultPage() {
      return space.lastFaultPage;
    },
    get sequentialPages() {
      return space.sequentialPages;
    },
  });

export interface ViewSources {
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly pool: FreePool;
  readonly mappings: Mappings;
  readonly pager: Pager;
  readonly scanner: Scanner;
  readonly processes: () => readonly ProcessView[];
}

export class LiveKernelView implements KernelView {
  readonly #sources: ViewSources;
  #segments: readonly SpaceView[] = Object.freeze([]);

  constructor(
    readonly machine: MachineFacts,
    sources: ViewSources,
  ) {
    this.#sources = sources;
    Object.freeze(this);
  }
  get seconds(): number {
    return this.#sources.clock.seconds;
  }
  get utilization(): number {
    return this.#sources.controller.utilization;
  }
  get usedPages(): number {
    return this.machine.totalPages - this.freePages;
  }
  get freePages(): number {
    return this.#sources.pool.freePages;
  }
  get fileCachePages(): number {
    return this.#sources.mappings.fileCache.size;
  }
  get sharedPages(): number {
    let pages = 0;
    for (const space of this.#sources.scanner.sharedSpaces) pages += space.residentPages;
    return pages;
  }
  get segments(): readonly SpaceView[] {
    const { sharedSpaces } = this.#sources.scanner;
    if (this.#segments.length < sharedSpaces.length) {
      const all = sharedSpaces.map((space, at) => this.#segments[at] ?? liveSegmentView(space));
      this.#segments = Object.freeze(all);
    }
    return this.#segments;
  }
  get heldPages(): number {
    return this.#sources.pool.heldPages;
  }
  get unzeroedPages(): number {
    return this.#sources.pool.unzeroedPages;
  }
  get allocatedPages(): number {
    return this.#sources.pool.allocatedPages;
  }
  get incomingPages(): number {
    return this.#sources.pager.incomingPages;
  }
  get processes(): readonly ProcessView[] {
    return this.#sources.processes();
  }
}
