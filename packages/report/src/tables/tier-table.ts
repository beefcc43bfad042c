import type { Summary } from '@mxtlab/simulator';
import type { Comparison } from '../statistics/compare-runs.js';
import { hasTier } from '../statistics/machine-kind.js';
import type { Trial } from '../statistics/trial.js';
import { policyName, settingNamer } from '../text/phrases.js';
import { only, total } from './paging-table.js';
import { type ColumnOf, type Table, tabulate } from './table.js';

const count = (heading: string, of: (summary: Summary) => number | undefined) =>
  total(heading, 0, of);

export const tierColumns: readonly ColumnOf<Trial>[] = [
  count('pages demoted', (summary) => summary.pagesDemoted),
  count('pages promoted', (summary) => summary.pagesPromoted),
  count('write faults', (summary) => summary.writeFaults),
  count('hint faults', (summary) => summary.hintFaults),
  count('rights revoked', (summary) => summary.revocations),
  { ...count('refused demotions', (summary) => summary.refusedDemotions), wideOnly: true },
  { ...count('failed demotions', (summary) => summary.failedDemotions), wideOnly: true },
  total('migration (s)', 3, (summary) => summary.migrationSeconds),
].map(only(hasTier));

/** What passed between DRAM and the tier, on each machine that has both. */
export const tierTable = ({ runs, trials }: Comparison): Table => ({
  grouped: true,
  ...tabulate(
    'Moves between DRAM and the compressed tier',
    trials.filter((trial) => trial.runs.some(hasTier)),
    [
      { heading: 'workload', of: settingNamer(runs) },
      { heading: 'policy', of: policyName },
      ...tierColumns,
    ],
  ),
});
