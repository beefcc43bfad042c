import { type Table, tabulate } from '../tables/table.js';
import { policyName } from '../text/phrases.js';
import type { Capacity, MachineCapacity } from './capacity.js';
import { allowance, MiB, percentOf, rangeOf } from './wording.js';

const names = [
  { heading: 'machine', of: ({ machine }: MachineCapacity) => machine },
  { heading: 'policy', of: policyName },
];

/** A row for each machine. */
export function leastTable(study: Capacity): Table {
  const rows = study.machines.map((each) => ({
    ...each,
    least: each.curve.find(({ installedBytes }) => installedBytes === each.leastBytes),
    below: each.curve.findLast(
      ({ installedBytes }) => installedBytes < (each.leastBytes ?? Infinity),
    ),
  }));
  return tabulate(`The least memory within ${allowance(study)}`, rows, [
    ...names,
    {
      heading: 'least (MiB)',
      decimals: study.wholeBytes < 400 * MiB ? 1 : 0,
      of: ({ leastBytes }) => leastBytes && leastBytes / MiB,
    },
    {
      heading: '% of whole',
      decimals: 0,
      of: ({ leastBytes }) => leastBytes && percentOf(leastBytes, study),
    },
    { heading: 'slowdown', decimals: 3, of: ({ least }) => least?.slowdown },
    {
      heading: 'with less',
      of: ({ below }) => (below?.outcome === 'completed' ? 'slower' : below?.outcome),
    },
    {
      heading: 'uncertainty',
      applies: rows.some(({ range }) => range),
      of: (row) => rangeOf(row, study),
    },
  ]);
}

/** A row for each size that was tried. */
export const curveTable = (study: Capacity): Table =>
  tabulate(
    'Every size tried',
    study.machines.flatMap((each) => each.curve.map((point) => ({ ...each, ...point }))),
    [
      ...names,
      { heading: 'installed (MiB)', decimals: 1, of: ({ installedBytes }) => installedBytes / MiB },
      {
        heading: '% of whole',
        decimals: 0,
        of: ({ installedBytes }) => percentOf(installedBytes, study),
      },
      { heading: 'slowdown', decimals: 3, of: ({ slowdown }) => slowdown },
      { heading: 'major faults', decimals: 0, of: ({ majorFaults }) => majorFaults },
      { heading: 'outcome', expected: ['completed'], of: ({ outcome }) => outcome },
    ],
  );
