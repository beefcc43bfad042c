import type { KernelView, MachineFacts, ProcessView } from '@mxtlab/vmm';
import type { Counters } from './counters.js';
import type { Process } from './process.js';

/** What the host knows of the guest now. */
export interface Sources {
  readonly seconds: number;
  readonly utilization: number;
  readonly freePages: number;
  readonly heldPages: number;
  readonly unzeroedPages: number;
  readonly incomingPages: number;
  readonly counters: Counters;
  readonly processes: readonly Process[];
  /** For what the result must say of a figure that the policy has read. */
  note(text: string): void;
}

const CHARGES =
  'The policy reads chargedBytes, which here is an estimate: the change in sectors between two ' +
  'reports, shared among the processes by their CPU time.';

function unknown(name: string): never {
  throw new Error(`it reads ${name}, which the guest's Linux does not report; run it on the model`);
}

const viewOfProcess = (process: Process, sources: Sources): ProcessView =>
  Object.freeze(
    // Not enumerable, so that a strategy may copy or print a view without reading them.
    Object.defineProperties(
      {
        id: process.reading.id,
        get residentPages() {
          return process.reading.residentPages;
        },
        get cpuSeconds() {
          return process.reading.cpuSeconds;
        },
        get asleepSince() {
          return process.asleepSince;
        },
        get majorFaults() {
          return process.reading.majorFaults;
        },
        get chargedBytes() {
          sources.note(CHARGES);
          return process.chargedBytes;
        },
      } as ProcessView,
      {
        swappedPages: { get: () => unknown('swappedPages') },
        lastFaultPage: { get: () => unknown('lastFaultPage') },
        sequentialPages: { get: () => unknown('sequentialPages') },
      },
    ),
  );

/** A live view, through which a strategy can reach nothing else. A process keeps its one view. */
export function viewOf(machine: MachineFacts, sources: Sources): KernelView {
  const known = new WeakMap<Process, ProcessView>();
  let listed: readonly Process[] | undefined;
  let views: readonly ProcessView[] = [];
  const remembered = (process: Process): ProcessView =>
    known.get(process) ?? known.set(process, viewOfProcess(process, sources)).get(process)!;
  const view: KernelView = {
    machine,
    get seconds() {
      return sources.seconds;
    },
    get utilization() {
      return sources.utilization;
    },
    get usedPages() {
      return machine.totalPages - sources.freePages;
    },
    get freePages() {
      return sources.freePages;
    },
    get fileCachePages() {
      return sources.counters.fileCachePages;
    },
    get sharedPages() {
      return sources.counters.sharedPages;
    },
    get heldPages() {
      return sources.heldPages;
    },
    get unzeroedPages() {
      return sources.unzeroedPages;
    },
    get allocatedPages() {
      return sources.counters.allocatedPages;
    },
    get incomingPages() {
      return sources.incomingPages;
    },
    get processes() {
      if (listed !== sources.processes)
        views = Object.freeze((listed = sources.processes).map(remembered));
      return views;
    },
  };
  return Object.freeze(Object.defineProperty(view, 'segments', { get: () => unknown('segments') }));
}
