import type { DaemonView, KernelView, ProcessView } from '@mxtlab/vmm';

/** A `KernelView` as it stood at one moment, without the machine's facts, which never change. */
export type ViewCopy = Omit<KernelView, 'machine' | 'processes' | 'segments'> & {
  readonly processes: readonly Partial<ProcessView>[];
  /** This and the rest are in a daemon's view alone. */
  readonly tier?: ViewCopy;
} & Partial<Omit<DaemonView, keyof KernelView | 'tier'>>;

const COUNTS = [
  ...(['seconds', 'utilization', 'usedPages', 'freePages', 'fileCachePages'] as const),
  ...(['sharedPages', 'heldPages', 'unzeroedPages', 'allocatedPages', 'incomingPages'] as const),
];
const OF_A_DAEMON = [
  ...(['pressureSeconds', 'ioPressureSeconds', 'refaults'] as const),
  ...(['poolPages', 'pooledPages', 'reclaimedPages'] as const),
];
const ON_ANY_ENGINE = ['id', 'residentPages', 'cpuSeconds', 'asleepSince', 'majorFaults'] as const;
const IN_THE_MODEL = ['chargedBytes', 'swappedPages', 'lastFaultPage', 'sequentialPages'] as const;

function picked<A, K extends keyof A>(from: A, keys: readonly K[]): Pick<A, K> {
  const copy = {} as Pick<A, K>;
  for (const key of keys) if (from[key] !== undefined) copy[key] = from[key];
  return copy;
}

export function copyOf(view: KernelView & Partial<DaemonView>, knowsProcesses: boolean): ViewCopy {
  const fields = knowsProcesses ? [...ON_ANY_ENGINE, ...IN_THE_MODEL] : ON_ANY_ENGINE;
  return {
    ...picked(view, COUNTS),
    ...picked(view, OF_A_DAEMON),
    processes: view.processes.map((it) => picked(it, fields)),
    ...(view.tier && { tier: copyOf(view.tier, knowsProcesses) }),
  };
}
