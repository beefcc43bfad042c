import type { Table } from '@mxtlab/report';
import { PAGE_BYTES } from '@mxtlab/workloads';
import type { Program } from './programs.js';
import { type Comparison, type Pair, ratioOf, scoreOf, takeOffError } from './score.js';
import { type Point, TAKE_OFF_FAULTS } from './take-off.js';

/** One program against Linux, by each way of recording it. */
export interface Row {
  readonly program: Program;
  readonly exact: Comparison;
  readonly sampled: Comparison;
}

export const METHODS = ['exact', 'sampled'] as const;

const FAULTS = TAKE_OFF_FAULTS.toLocaleString('en');

const inMiB = (pages: number): number => (pages * PAGE_BYTES) / 2 ** 20;
const verdict = (isMet: boolean): string => (isMet ? 'met' : 'missed');
export const labelOf = ({ stem, isHeldOut }: Program): string => (isHeldOut ? `${stem} †` : stem);

const ratioText = (pair: Pair<Point>): string =>
  ratioOf(pair)?.toFixed(2) ?? (pair.model.faults === null ? 'killed' : 'lives');

export const faultTable = (rows: readonly Row[]): Table => ({
  title: 'Major faults of real programs under zram, and those predicted from a recording',
  grouped: true,
  columns: [
    { heading: 'program' },
    ...['free memory (MiB)', 'major faults on Linux'].map((heading) => ({ heading, decimals: 0 })),
    ...METHODS.map((method) => ({ heading: `predicted ÷ Linux, ${method} recording` })),
  ],
  rows: rows.flatMap((row) =>
    row.exact.cases.map(({ linux }, at) => [
      labelOf(row.program),
      inMiB(linux.freePages),
      linux.faults ?? 'killed',
      ...METHODS.map((method) => ratioText(row[method].cases[at]!)),
    ]),
  ),
});

export const takeOffTable = (rows: readonly Row[]): Table => ({
  title: `The free memory at which major faults reach ${FAULTS}`,
  columns: [
    { heading: 'program' },
    ...[
      'free memory on Linux (MiB)',
      ...METHODS.map((method) => `error, ${method} recording (%)`),
    ].map((heading) => ({ heading, decimals: 0 })),
  ],
  rows: rows.map((row) => [
    labelOf(row.program),
    inMiB(row.exact.takeOff.linux),
    ...METHODS.map((method) => 100 * takeOffError(row[method])),
  ]),
});

export function verdictOn(rows: readonly Row[], method: (typeof METHODS)[number]): string {
  const { cases, near, faultsMet, takeOffMet } = scoreOf(rows.map((row) => row[method]));
  const held = scoreOf(rows.filter(({ program }) => program.isHeldOut).map((row) => row[method]));
  return (
    `From ${method} recordings, ${near} of ${cases} predicted counts of faults are within a factor of 2 of Linux's` +
    `${held.cases > 0 ? ` (${held.near} of the ${held.cases} from the programs marked †)` : ''}. The target of four ` +
    `in five is ${verdict(faultsMet)}. The target for the free memory at which faults reach ${FAULTS} is ${verdict(takeOffMet)}.`
  );
}
