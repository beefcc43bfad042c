import type { Summary } from '@mxtlab/simulator';
import { type Estimate, estimateMean } from '../statistics/estimate.js';
import { hasController, hasDram } from '../statistics/machine-kind.js';
import { pressurePercentOf, savingsOf } from '../statistics/savings.js';
import type { Trial } from '../statistics/trial.js';

export interface Metric {
  /** With its unit. */
  readonly name: string;
  of(trial: Trial): Estimate | undefined;
}

const meanOf = ({ runs }: Trial, figure: (summary: Summary) => number | undefined) =>
  estimateMean(runs.flatMap(({ summary }) => figure(summary) ?? []));

/** These lead in a comparison that has a daemon. */
export function savingMetrics(trials: readonly Trial[]): Metric[] {
  const savings = new Map(savingsOf(trials).map((saving) => [saving.trial, saving]));
  if (savings.size === 0) return [];
  return [
    { name: 'DRAM saved (%)', of: (trial) => savings.get(trial)?.savedPercent },
    { name: 'slowdown (%)', of: (trial) => savings.get(trial)?.slowdownPercent },
    { name: 'pressure (% of the time)', of: pressurePercentOf },
    { name: "daemon's CPU time (s)", of: (trial) => meanOf(trial, (it) => it.daemon?.cpuSeconds) },
  ];
}

/** What a sweep is plotted by, of a trial in which no run died. Each is a mean over the seeds. */
export const metricsAgainst = (baseline: string): readonly Metric[] => [
  { name: 'run time (s)', of: (trial) => meanOf(trial, ({ seconds }) => seconds) },
  { name: `speed against ${baseline} (×)`, of: ({ speed }) => speed },
  {
    name: 'peak utilization',
    of: (trial) =>
      trial.runs.every(hasController) ? meanOf(trial, (it) => it.peakUtilization) : undefined,
  },
  { name: 'longest pause (s)', of: (trial) => meanOf(trial, (it) => it.longestPauseSeconds) },
  { name: 'least progress', of: (trial) => meanOf(trial, (it) => it.leastProgress) },
  { name: 'time stalled (s)', of: (trial) => meanOf(trial, (it) => it.stallSeconds) },
  {
    name: 'pages in and out',
    of: (trial) => meanOf(trial, (it) => it.pagesSwappedIn + it.pagesSwappedOut),
  },
  {
    name: 'major faults',
    of: (trial) => (trial.runs.every(hasDram) ? meanOf(trial, (it) => it.majorFaults) : undefined),
  },
];
