import type { Outcome, RunResult } from '@mxtlab/simulator';

/** Something that a workload does not know of the program that it stands for. */
export type CapacityDoubt = NonNullable<RunResult['doubts']>[number];

export interface CapacityPoint {
  /** `dram` plus `physical`. */
  readonly installedBytes: number;
  /** Run time over that with ample DRAM, or `null` if the run did not complete. */
  readonly slowdown: number | null;
  readonly outcome: Outcome;
  readonly majorFaults: number;
  /** The most DRAM that zram or zswap took. This and the next need such a pool. */
  readonly peakPoolBytes?: number;
  /** The most that was in it at once, uncompressed. */
  readonly peakPooledBytes?: number;
}

/** The least memory with the uncertain inputs all at their best, and all at their worst. */
export interface CapacityRange {
  readonly lowBytes: number;
  /** `null` if no size is then enough. */
  readonly highBytes: number | null;
  readonly inputs: readonly string[];
}

/** What a predicted size is worth. */
export interface CapacityCertainty {
  /** With `withheld`, `leastBytes` is `null` because nothing was predicted. */
  readonly kind: 'estimate' | 'lower-bound' | 'withheld';
  /** Why. An estimate that has one is rough. */
  readonly doubts: readonly CapacityDoubt[];
}

export interface CapacityPool {
  readonly kind: 'zram' | 'zswap';
  readonly codec: string;
  /** zswap's share of DRAM. */
  readonly limit?: number;
}

/** Lines for a configuration file or a shell. Their comments say where they go. */
export interface CapacitySnippet {
  readonly kind: 'zram-generator' | 'sysctl' | 'zswap-sysfs' | 'zswap-boot' | 'cgroup';
  readonly text: string;
}

/** How to set up a real machine, or a container, for the size that was confirmed or else predicted. */
export interface CapacitySettings {
  readonly installedBytes: number;
  /** Absent for a size that is only a lower bound. */
  readonly memoryMaxBytes?: number;
  /** Of the zram device. Absent if nothing went to zram. */
  readonly zramBytes?: number;
  readonly snippets: readonly CapacitySnippet[];
  /** What they leave out. */
  readonly caveat: string;
}

/** One run of the real command on Linux. It ends as `time-limit` once it has cost too much. */
export interface ConfirmedRun extends CapacityPoint {
  /** This, the next three and `majorFaults` count what a run with ample memory did not have. */
  readonly poolStores: number;
  readonly poolLoads: number;
  readonly diskReads: number;
  readonly diskWrites: number;
}

export interface ConfirmedCapacity {
  /** The least that kept within the slowdown, to 5%. `null` if none did. */
  readonly leastBytes: number | null;
  readonly isSmallest: boolean;
  /** From the smallest. */
  readonly runs: readonly ConfirmedRun[];
}

/** The real command, as it ran on the host and then on Linux with ample memory. */
export interface CapacityConfirmation {
  readonly command: string;
  readonly cpuSeconds: number;
  readonly peakBytes: number;
  readonly wholeBytes: number;
}

export interface MachineCapacity {
  readonly machine: string;
  readonly policy: string;
  readonly idealised: boolean;
  /** It has a pool or a compressing controller. */
  readonly compresses: boolean;
  /** The least that keeps within the slowdown, as does every larger size tried. `null` if none. */
  readonly leastBytes: number | null;
  /** No smaller machine could be tried, so less may do. */
  readonly isSmallest: boolean;
  readonly range?: CapacityRange;
  /** Every size tried, from the smallest. */
  readonly curve: readonly CapacityPoint[];
  /** Older studies lack it. */
  readonly certainty?: CapacityCertainty;
  readonly pool?: CapacityPool;
  /** The same machine with each other codec, and each other cap on zswap's pool. */
  readonly variants?: readonly MachineCapacity[];
  readonly settings?: CapacitySettings;
  readonly confirmed?: ConfirmedCapacity;
  /** Why the command was not run on this machine, as a phrase. */
  readonly unconfirmed?: string;
}

/** What `mxtlab capacity --json` prints. */
export interface Capacity {
  readonly workload: string;
  /** Such as 1.05. */
  readonly allowedSlowdown: number;
  /** The most that the workload holds, its cached files included. */
  readonly peakBytes: number;
  /** The DRAM that holds that and the kernel, with nothing evicted. */
  readonly wholeBytes: number;
  readonly ampleSeconds: number;
  /** One page in so many was simulated. */
  readonly sample: number;
  readonly machines: readonly MachineCapacity[];
  readonly notes: readonly string[];
  /** All of the workload's, whether or not they bear on an answer. */
  readonly doubts?: readonly CapacityDoubt[];
  /** What a generated workload's shares of memory are shares of. */
  readonly sharesOfBytes?: number;
  readonly confirmation?: CapacityConfirmation;
}
