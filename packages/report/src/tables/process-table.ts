import type { Comparison } from '../statistics/compare-runs.js';
import { estimateMean, largest } from '../statistics/estimate.js';
import { groupBy } from '../statistics/group-by.js';
import { leastProgressOf, measured } from '../statistics/trial.js';
import { policyName, settingNamer } from '../text/phrases.js';
import { tabulate, type Table } from './table.js';

/** What each policy cost each process. */
export function processTable({ runs, trials }: Comparison): Table {
  const name = settingNamer(runs);
  const rows = trials.flatMap((trial) =>
    groupBy(
      trial.runs.filter(measured).flatMap((run) => run.processes),
      (each) => each.name,
    ).map((seeds) => ({ trial, seeds })),
  );
  return {
    grouped: true,
    ...tabulate('Each process', rows, [
      { heading: 'workload', of: ({ trial }) => name(trial) },
      { heading: 'policy', of: ({ trial }) => policyName(trial) },
      { heading: 'process', of: ({ seeds }) => seeds[0].name },
      {
        heading: 'slowdown',
        decimals: 2,
        intervals: true,
        of: ({ trial, seeds }) =>
          trial.died > 0 ? null : estimateMean(seeds.map((each) => each.slowdown)),
      },
      {
        heading: 'longest pause (s)',
        decimals: 3,
        of: ({ seeds }) => largest(seeds.map((each) => each.longestPauseSeconds)),
      },
      { heading: 'least progress', decimals: 3, of: ({ seeds }) => leastProgressOf(seeds) },
    ]),
  };
}
