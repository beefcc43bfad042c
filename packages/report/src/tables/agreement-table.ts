import type { Summary } from '@mxtlab/simulator';
import type { Twins } from '../statistics/engines.js';
import { distinct } from '../statistics/group-by.js';
import { hasController } from '../statistics/machine-kind.js';
import { policyName, settingNamer } from '../text/phrases.js';
import { type ColumnOf, type Table, tabulate } from './table.js';

const onBoth = (
  heading: string,
  decimals: number,
  figure: keyof Summary,
  more = {},
): ColumnOf<Twins>[] =>
  (['model', 'linux'] as const).map((engine) => ({
    heading: `${heading}, ${engine}`,
    decimals,
    of: (twins) => Number(twins[engine].summary[figure]),
    ...more,
  }));

/** Each run that both engines made. */
export function agreementTable(twins: readonly Twins[]): Table {
  const runs = twins.map(({ linux }) => linux);
  const name = settingNamer(runs);
  const hasSeeds = distinct(runs.map(({ seed }) => seed)).length > 1;
  return {
    grouped: true,
    ...tabulate('The model against Linux', twins, [
      { heading: 'workload', of: ({ linux }) => name(linux) },
      { heading: 'policy', of: ({ linux }) => policyName(linux) },
      { heading: 'seed', decimals: 0, applies: hasSeeds, of: ({ linux }) => linux.seed },
      {
        heading: 'differ in',
        expected: ['nothing'],
        of: (it) => it.differences.join(', ') || 'nothing',
      },
      { heading: 'outcome, model', wideOnly: true, of: ({ model }) => model.outcome },
      { heading: 'outcome, linux', wideOnly: true, of: ({ linux }) => linux.outcome },
      ...onBoth('peak', 3, 'peakUtilization', { applies: runs.some(hasController) }),
      ...onBoth('pages in', 0, 'pagesSwappedIn'),
      ...onBoth('pages out', 0, 'pagesSwappedOut', { wideOnly: true }),
    ]),
  };
}
