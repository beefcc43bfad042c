import type { KernelView, MachineFacts, ProcessView } from '@mxtlab/vmm';
import { testMachine } from './test-machine.js';

/** A process that wants to run, and has done nothing yet. */
export const testProcess = (changes: Partial<ProcessView> = {}): ProcessView => ({
  ...{ id: 1, residentPages: 0, cpuSeconds: 0, chargedBytes: 0, majorFaults: 0 },
  ...{ swappedPages: 0, lastFaultPage: -1, sequentialPages: 0 },
  ...changes,
});

export type ViewChanges = Partial<Omit<KernelView, 'machine' | 'processes'>> & {
  readonly machine?: Partial<MachineFacts>;
  readonly processes?: readonly Partial<ProcessView>[];
};

/**
 * The paper's machine at 0 s, half full, with one process. `usedPages` and `freePages` add up to
 * the machine's, and if neither is given, `utilization` is the share of them that is in use.
 */
export function testView(changes: ViewChanges = {}): KernelView {
  const machine = testMachine(changes.machine);
  const { totalPages } = machine;
  const { utilization = 0.5, freePages, processes } = changes;
  const usual =
    freePages === undefined ? Math.round(utilization * totalPages) : totalPages - freePages;
  const { usedPages = usual } = changes;
  return {
    ...{ seconds: 0, utilization, usedPages, freePages: totalPages - usedPages },
    ...{ fileCachePages: 0, sharedPages: 0, heldPages: 0, unzeroedPages: 0, incomingPages: 0 },
    ...{ allocatedPages: usedPages, segments: [] },
    ...changes,
    machine,
    processes: (processes ?? [{ residentPages: usedPages }]).map((process, at) =>
      testProcess({ id: at + 1, ...process }),
    ),
  };
}
