import { type ColumnOf, type Table, tabulate } from '../tables/table.js';
import { fixed, policyName } from '../text/phrases.js';
import type { Capacity, MachineCapacity } from './capacity.js';
import { predicts, withVariants } from './rows.js';
import {
  allowance,
  givenOf,
  MiB,
  nameOf,
  percentOf,
  poolText,
  predictedText,
  qualified,
  rangeOf,
} from './wording.js';

const atLeast = ({ curve, leastBytes }: MachineCapacity) =>
  curve.find(({ installedBytes }) => installedBytes === leastBytes);

function withLess({ curve, leastBytes }: MachineCapacity): string | undefined {
  const below = curve.findLast(({ installedBytes }) => installedBytes < (leastBytes ?? Infinity));
  return below?.outcome === 'completed' ? 'slower' : below?.outcome;
}

/** A row for each of these machines. A size stays a number unless it needs a word. */
export function leastTable(study: Capacity, rows: readonly MachineCapacity[]): Table {
  const decimals = study.wholeBytes < 400 * MiB ? 1 : 0;
  const [isPredicted, isConfirmed] = [predicts(study), study.confirmation !== undefined];
  const isFirm = (of: MachineCapacity) => of.leastBytes !== null && qualified(of, '') === '';
  const predicted: ColumnOf<MachineCapacity>[] = [
    {
      heading: `${isConfirmed ? 'predicted' : 'least'} (MiB)`,
      decimals,
      of: (of) =>
        isFirm(of)
          ? of.leastBytes! / MiB
          : predictedText(of, (bytes) => fixed(bytes / MiB, decimals)),
    },
    {
      heading: 'confirmed (MiB)',
      decimals,
      applies: isConfirmed,
      of: ({ confirmed }) =>
        confirmed && (confirmed.leastBytes === null ? 'no size' : confirmed.leastBytes / MiB),
    },
    {
      heading: '% of whole',
      decimals: 0,
      applies: rows.some(isFirm) && !isConfirmed,
      of: (of) => (isFirm(of) ? percentOf(of.leastBytes!, study) : null),
    },
    {
      heading: isConfirmed ? 'predicted slowdown' : 'slowdown',
      decimals: 3,
      wideOnly: true,
      of: (of) => atLeast(of)?.slowdown,
    },
    { heading: 'with less', wideOnly: true, of: withLess },
    {
      heading: 'uncertainty',
      applies: rows.some((of) => rangeOf(of, study)),
      wideOnly: isConfirmed,
      of: (of) => rangeOf(of, study),
    },
  ];
  return tabulate(`The least memory within ${allowance(study)}`, rows, [
    { heading: 'machine', of: (of) => givenOf(of, study).machine },
    { heading: 'pool', applies: rows.some(({ pool }) => pool), of: poolText },
    { heading: 'policy', applies: rows.some(({ policy }) => policy !== 'none'), of: policyName },
    ...(isPredicted ? predicted : predicted.slice(1, 2)),
  ]);
}

/** A row for each size that was simulated. */
export const curveTable = (study: Capacity): Table =>
  tabulate(
    'Every size tried',
    study.machines
      .flatMap(withVariants)
      .flatMap((each) => each.curve.map((point) => ({ ...each, ...point }))),
    [
      { heading: 'machine', of: ({ machine }) => machine },
      { heading: 'policy', of: policyName },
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

/** A row for each run of the command on Linux. */
export const confirmedTable = (study: Capacity): Table =>
  tabulate(
    'Every run on Linux',
    study.machines.flatMap((each) =>
      (each.confirmed?.runs ?? []).map((run) => ({ name: nameOf(each, study), ...run })),
    ),
    [
      { heading: 'machine', of: ({ name }) => name },
      { heading: 'installed (MiB)', decimals: 1, of: ({ installedBytes }) => installedBytes / MiB },
      { heading: 'slowdown', decimals: 3, of: ({ slowdown }) => slowdown },
      { heading: 'major faults', decimals: 0, of: ({ majorFaults }) => majorFaults },
      { heading: 'pool stores', decimals: 0, of: ({ poolStores }) => poolStores },
      { heading: 'pool loads', decimals: 0, of: ({ poolLoads }) => poolLoads },
      { heading: 'pages read', decimals: 0, of: ({ diskReads }) => diskReads },
      { heading: 'pages written', decimals: 0, of: ({ diskWrites }) => diskWrites },
      {
        heading: 'outcome',
        expected: ['completed'],
        of: ({ outcome }) => (outcome === 'time-limit' ? 'given up: too slow' : outcome),
      },
    ],
  );
