import type { Reserve } from '@mxtlab/simulator';
import type { Comparison } from '../statistics/compare-runs.js';
import { isOnLinux } from '../statistics/engines.js';
import { groupBy } from '../statistics/group-by.js';
import { hasController } from '../statistics/machine-kind.js';
import { measured } from '../statistics/trial.js';
import { policyName } from '../text/phrases.js';
import { tabulate, type ColumnOf, type Table } from './table.js';

const spare = ({ margin, needed }: Reserve): number => margin - needed;

/** Half of the smallest sector of the largest machine, for results that do not count sectors. */
const HALF_A_SECTOR = 2 ** -30;

const isEnough = (reserve: Reserve): boolean =>
  (reserve.spareSectors ?? spare(reserve) + HALF_A_SECTOR) >= 0;

/** Each policy's margin beside the reserve that the machine needs, as shares of memory. */
export function reserveTable({ runs }: Comparison): Table {
  // The bound is the model's: a real kernel's own writes do not stop when its processes do.
  const bounded = runs.filter((run) => measured(run) && hasController(run) && !isOnLinux(run));
  const rows = groupBy(bounded, (run) => [run.machine, run.policy]).map((alike) => ({
    run: alike[0],
    reserve: alike.flatMap((run) => run.reserve ?? []).sort((a, b) => spare(a) - spare(b))[0],
  }));
  const share = (heading: string, field: keyof Reserve, wideOnly = false) =>
    ({
      heading,
      decimals: 3,
      wideOnly,
      of: ({ reserve }) => reserve?.[field],
    }) satisfies ColumnOf<(typeof rows)[number]>;
  const several = runs.some((run) => run.machine !== runs[0]!.machine);
  return {
    grouped: several,
    ...tabulate('Whether each policy stops early enough for the worst case', rows, [
      { heading: 'machine', wideOnly: true, of: ({ run }) => run.machine },
      { heading: 'policy', of: ({ run }) => policyName(run) },
      share('stops at', 'stopUtilization'),
      share('margin', 'margin'),
      share('needed', 'needed'),
      share('for the L3', 'l3', true),
      share('for reaction', 'reaction', true),
      share('for transfers', 'transfers', true),
      {
        heading: 'enough?',
        expected: ['yes'],
        of: ({ reserve }) => (!reserve ? 'no stop declared' : isEnough(reserve) ? 'yes' : 'no'),
      },
    ]),
  };
}
