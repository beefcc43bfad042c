import type { RunResult } from '@mxtlab/simulator';

/** The time and faults of the whole workload, of which the run may have had only slices. */
export const wholeRunOf = ({ summary }: RunResult): { seconds: number; majorFaults: number } =>
  summary.extrapolated ?? { seconds: summary.seconds, majorFaults: summary.majorFaults ?? 0 };
