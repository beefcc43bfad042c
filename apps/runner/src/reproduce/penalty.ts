import type { Machine } from '@mxtlab/simulator';
import type { L3Counts, WholeRun } from '@mxtlab/workloads/files';

/** The paper's Xeon at one instruction a cycle, as when a trace is replayed. */
const INSTRUCTIONS_PER_SECOND = 450e6;

/** All that turns a run's counts into time. */
export interface Assumptions extends Pick<
  Machine,
  'l3Bytes' | 'lineBytes' | 'cpuSpeed' | 'latency'
> {
  /** Of the lines that come back from memory, the share that must be decompressed. */
  readonly compressedShare: number;
}

export interface Penalty {
  readonly offSeconds: number;
  readonly onSeconds: number;
  readonly percent: number;
  readonly l3: L3Counts;
}

/** The counted L3 with the nearest line, and among those the nearest size. */
function nearestL3({ l3s }: WholeRun, wanted: Assumptions): L3Counts {
  const distance = (l3: L3Counts, key: 'l3Bytes' | 'lineBytes'): number =>
    Math.abs(Math.log2(l3[key] / wanted[key]));
  return l3s.toSorted(
    (a, b) =>
      distance(a, 'lineBytes') - distance(b, 'lineBytes') ||
      distance(a, 'l3Bytes') - distance(b, 'l3Bytes'),
  )[0]!;
}

/** The controller's charges, summed over a run. A test holds this equal to a replay. */
export function penaltyOf(run: WholeRun, assumed: Assumptions): Penalty {
  const { latency, cpuSpeed, compressedShare } = assumed;
  const l3 = nearestL3(run, assumed);
  const offSeconds =
    run.instructions / (INSTRUCTIONS_PER_SECOND * cpuSpeed) +
    (run.references - l3.misses) * latency.hitSeconds +
    l3.misses * latency.missSeconds;
  const addedSeconds =
    (l3.misses - l3.firstMisses) * compressedShare * latency.decompressSeconds +
    l3.writeBacks * latency.compressSeconds;
  return {
    offSeconds,
    onSeconds: offSeconds + addedSeconds,
    percent: (100 * addedSeconds) / offSeconds,
    l3,
  };
}
