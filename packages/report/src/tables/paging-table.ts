import type { RunResult, Summary } from '@mxtlab/simulator';
import type { Comparison } from '../statistics/compare-runs.js';
import { mean } from '../statistics/estimate.js';
import { hasController, hasDram } from '../statistics/machine-kind.js';
import type { Trial } from '../statistics/trial.js';
import { policyName, settingNamer } from '../text/phrases.js';
import { type ColumnOf, type Table, tabulate } from './table.js';

/** A mean over the seeds. A run that died early has small totals, which would read as thrift. */
export const total = (
  heading: string,
  decimals: number,
  of: (summary: Summary) => number | undefined,
): ColumnOf<Trial> => ({
  heading,
  decimals,
  of({ died, runs }) {
    const figures = runs.flatMap((run) => of(run.summary) ?? []);
    return died > 0 || figures.length < runs.length ? null : mean(figures);
  },
});

/** Leaves the column empty on a machine that cannot have what it counts. */
export const only =
  (can: (run: RunResult) => boolean) =>
  (column: ColumnOf<Trial>): ColumnOf<Trial> => ({
    ...column,
    of: (trial) => (trial.runs.some(can) ? column.of(trial) : null),
  });

/** zswap and zram are not modelled beside a controller. */
const canPool = (run: RunResult): boolean => !hasController(run);

export const diskColumns = [
  total('pages out', 0, (summary) => summary.pagesSwappedOut),
  total('pages in', 0, (summary) => summary.pagesSwappedIn),
];

export const faultColumn = total('major faults', 0, (summary) => summary.majorFaults);

export const poolColumns = [
  total('pool stores', 0, (summary) => summary.poolStores),
  total('pool loads', 0, (summary) => summary.poolLoads),
  total('peak pool (MiB)', 1, ({ peakPoolBytes }) => peakPoolBytes && peakPoolBytes / 2 ** 20),
].map(only(canPool));

/** Where the pages went on each machine with DRAM. "Out" and "in" count the disk alone. */
export const pagingTable = ({ runs, trials }: Comparison): Table => ({
  grouped: true,
  ...tabulate(
    runs.some(canPool) ? 'Faults, the disk and the pool' : 'Faults and the disk',
    trials.filter((trial) => trial.runs.some(hasDram)),
    [
      { heading: 'workload', of: settingNamer(runs) },
      { heading: 'policy', of: policyName },
      ...[faultColumn, ...diskColumns, ...(runs.some(canPool) ? poolColumns : [])],
    ],
  ),
});
