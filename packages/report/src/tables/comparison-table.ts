import type { Comparison } from '../statistics/compare-runs.js';
import { smallest } from '../statistics/estimate.js';
import { engineOf, isOnLinux } from '../statistics/engines.js';
import { distinct } from '../statistics/group-by.js';
import { hasDaemon } from '../statistics/heard.js';
import { hasController, hasDram, hasTier } from '../statistics/machine-kind.js';
import { savingsOf } from '../statistics/savings.js';
import { DIMENSIONS, variantsOf } from '../statistics/settings.js';
import { BASELINE, completed, type Trial } from '../statistics/trial.js';
import {
  baselineName,
  outcomeOf,
  policyName,
  settingLabeller,
  settingNamer,
} from '../text/phrases.js';
import { diskColumns, faultColumn, only, poolColumns, total } from './paging-table.js';
import { savingColumns } from './saving-table.js';
import { tabulate, type ColumnOf, type Table, withColumns } from './table.js';
import { tierColumns } from './tier-table.js';

const wide = (column: ColumnOf<Trial>): ColumnOf<Trial> => ({ ...column, wideOnly: true });

const appended = (column: ColumnOf<Trial>) => wide({ ...column, lastInCsv: true });

const cost = (...declared: Parameters<typeof total>) => wide(total(...declared));

const kernelCost = (heading: string, figure: 'zeroingSeconds' | 'reclaimSeconds') =>
  only((run) => !run.unmeasured?.includes(figure))(cost(heading, 3, (summary) => summary[figure]));

const statusOf = ({ runs }: Trial): string | undefined =>
  distinct(runs.flatMap(({ command }) => command?.status ?? [])).join(', ') || undefined;

/** Whether a column sets a policy against the baseline. */
export const isRelative = (heading: string): boolean => / vs |^paired /.test(heading);

/** A column for each swept parameter, for whoever plots the CSV. */
const sweptColumns = ({ runs }: Comparison): ColumnOf<Trial>[] =>
  DIMENSIONS.flatMap((dimension) => {
    const variants = variantsOf(runs, dimension);
    return distinct([...variants.values()].flatMap(({ swept }) => swept)).map((key) =>
      appended({
        heading: dimension === 'policy' ? key : `${dimension}.${key}`,
        of: (trial) => variants.get(trial[dimension])!.settings.get(key),
      }),
    );
  });

/** Each policy on each workload, against `paper` on the same seeds. Rows go by the results' labels. */
export const comparisonTable = (comparison: Comparison): Table => tableOf(comparison, false);

/** The same for a reader, with the names that the rest of the report uses. */
export const shownComparison = (comparison: Comparison): Table => tableOf(comparison, true);

function tableOf(comparison: Comparison, isShown: boolean): Table {
  const { runs, trials } = comparison;
  const baseline = isShown ? baselineName(runs) : BASELINE;
  const applies = runs.length === 0 || runs.some(hasController);
  const table = tabulate('Each workload', trials, [
    { heading: 'workload', of: (isShown ? settingNamer : settingLabeller)(runs) },
    {
      heading: 'policy',
      of: (trial) => policyName(isShown ? trial : { ...trial, shownAs: undefined }),
    },
    { heading: 'outcome', expected: ['completed'], of: (trial) => outcomeOf(trial.runs) },
    {
      heading: 'status',
      applies: runs.some(({ command }) => command),
      expected: ['0', '-'],
      lastInCsv: true,
      of: statusOf,
    },
    { heading: 'time (s)', decimals: 2, of: (trial) => trial.seconds },
    { heading: `speed vs ${baseline}`, decimals: 2, intervals: true, of: (trial) => trial.speed },
    { heading: 'peak use', applies, decimals: 3, of: (trial) => trial.peakUtilization },
    { heading: 'longest pause (s)', decimals: 3, of: (trial) => trial.longestPauseSeconds },
    { heading: 'least progress', decimals: 3, lastInCsv: true, of: (trial) => trial.leastProgress },
    {
      heading: 'least headroom',
      applies,
      decimals: 3,
      wideOnly: true,
      of: (trial) => trial.leastHeadroom,
    },
    {
      heading: 'headroom vs paper',
      applies,
      decimals: 3,
      intervals: true,
      wideOnly: true,
      of: (trial) => trial.headroomChange,
    },
    {
      heading: `pause vs ${baseline} (s)`,
      decimals: 3,
      intervals: true,
      wideOnly: true,
      of: (trial) => trial.pauseChangeSeconds,
    },
    {
      heading: 'first death (s)',
      decimals: 2,
      wideOnly: true,
      of: ({ died, runs }) =>
        died > 0
          ? smallest(runs.filter((run) => !completed(run)).map((run) => run.summary.seconds))
          : null,
    },
    cost('stalled (s)', 2, (summary) => summary.stallSeconds),
    cost('resident (MiB)', 1, (summary) => summary.meanResidentBytes / 2 ** 20),
    kernelCost('zeroing (s)', 'zeroingSeconds'),
    kernelCost('reclaim (s)', 'reclaimSeconds'),
    ...diskColumns.map(wide),
    ...(runs.some(hasDram) ? [faultColumn, ...poolColumns] : []).map(appended),
    ...(runs.some(hasTier) ? tierColumns : []).map(appended),
    { heading: 'seeds', decimals: 0, wideOnly: true, of: (trial) => trial.runs.length },
    { heading: 'paired seeds', decimals: 0, wideOnly: true, of: (trial) => trial.pairs.length },
    appended({
      heading: 'engine',
      applies: runs.some(isOnLinux),
      of: (trial) => engineOf(trial.runs[0]!),
    }),
    ...(isShown ? [] : sweptColumns(comparison)),
    ...(!isShown && runs.some(hasDaemon)
      ? savingColumns(savingsOf(trials), ({ policy }) => policy)
      : []
    ).map(appended),
  ]);
  const lacksBaseline = isShown && !runs.some(({ policy }) => policy === BASELINE);
  return {
    grouped: true,
    ...withColumns(table, ({ heading }) => !lacksBaseline || !isRelative(heading)),
  };
}
