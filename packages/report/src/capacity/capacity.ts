import type { Outcome } from '@mxtlab/simulator';

export interface CapacityPoint {
  /** `dram` plus `physical`. */
  readonly installedBytes: number;
  /** Run time over that with ample DRAM, or `null` if the run did not complete. */
  readonly slowdown: number | null;
  readonly outcome: Outcome;
  readonly majorFaults: number;
}

/** The least memory with the uncertain inputs all at their best, and all at their worst. */
export interface CapacityRange {
  readonly lowBytes: number;
  /** `null` if no size is then enough. */
  readonly highBytes: number | null;
  readonly inputs: readonly string[];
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
}
