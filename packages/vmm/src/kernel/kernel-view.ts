import type { MemoryController } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { Task } from '../cpu/task.js';
import type { Pager } from '../paging/pager.js';
import type { AddressSpace } from '../memory/address-space.js';
import type { NodeState } from '../memory/node-state.js';
import type { KernelView, MachineFacts, ProcessView, SpaceView } from '../contract/view.js';

// The sources are #private, so that a strategy cannot reach past what a kernel could know.

class LiveProcessView implements ProcessView {
  readonly #process: Task<AddressSpace>;
  readonly #node: number;
  readonly #sectorBytes: number;
  readonly id: number;

  constructor(process: Task<AddressSpace>, node: number, sectorBytes: number) {
    this.#node = node;
    this.#process = process;
    this.#sectorBytes = sectorBytes;
    this.id = process.id;
    Object.freeze(this);
  }
  get residentPages(): number {
    return this.#process.space.residences[this.#node]!.pages;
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
  readonly state: NodeState;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly pager: Pager;
  readonly sharedSpaces: readonly AddressSpace[];
  /** A new list each time that it changes. */
  readonly processes: () => readonly Task<AddressSpace>[];
}

export class LiveKernelView implements KernelView {
  readonly #sources: ViewSources;
  #segments: readonly SpaceView[] = Object.freeze([]);
  #tasks: readonly Task<AddressSpace>[] | undefined;
  #processes: readonly ProcessView[] = [];
  readonly #known = new WeakMap<Task<AddressSpace>, ProcessView>();
  readonly machine: MachineFacts;

  constructor(sources: ViewSources) {
    this.machine = sources.state.machine;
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
    return this.#sources.state.pool.freePages;
  }
  get fileCachePages(): number {
    const { size, lockedPages } = this.#sources.state.fileCache;
    return size + lockedPages;
  }
  get sharedPages(): number {
    const { sharedSpaces, state } = this.#sources;
    let pages = 0;
    for (const space of sharedSpaces) pages += space.residences[state.index]!.pages;
    return pages;
  }
  get segments(): readonly SpaceView[] {
    const { sharedSpaces } = this.#sources;
    if (this.#segments.length < sharedSpaces.length) {
      const all = sharedSpaces.map((space, at) => this.#segments[at] ?? liveSegmentView(space));
      this.#segments = Object.freeze(all);
    }
    return this.#segments;
  }
  get heldPages(): number {
    return this.#sources.state.pool.heldPages;
  }
  get unzeroedPages(): number {
    return this.#sources.state.pool.unzeroedPages;
  }
  get allocatedPages(): number {
    return this.#sources.state.pool.allocatedPages;
  }
  get incomingPages(): number {
    return this.#sources.pager.incomingPages;
  }
  get processes(): readonly ProcessView[] {
    const tasks = this.#sources.processes();
    if (tasks !== this.#tasks) {
      this.#tasks = tasks;
      this.#processes = Object.freeze(tasks.map((task) => this.#viewOf(task)));
    }
    return this.#processes;
  }

  #viewOf(task: Task<AddressSpace>): ProcessView {
    const { state, controller } = this.#sources;
    const view =
      this.#known.get(task) ??
      new LiveProcessView(task, state.index, controller.layout.sectorBytes);
    this.#known.set(task, view);
    return view;
  }
}
