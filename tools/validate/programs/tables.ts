import type { Table } from '@mxtlab/report';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { type Comparison, isNear, ratioOf, scoreOf, TARGET, takeOffError } from './score.js';

const inMiB = (pages: number): number => (pages * PAGE_BYTES) / 2 ** 20;
const verdict = (isMet: boolean): string => (isMet ? 'met' : 'missed');

export const faultTable = (comparisons: readonly Comparison[]): Table => ({
  title: 'Major faults of real programs under zram, and those predicted from a recording',
  grouped: true,
  columns: [
    { heading: 'program' },
    ...['free (MiB)', 'Linux', 'model'].map((heading) => ({ heading, decimals: 0 })),
    { heading: 'ratio', decimals: 2 },
    { heading: 'target' },
  ],
  rows: comparisons.flatMap(({ program, cases }) =>
    cases.map((pair) => [
      program,
      inMiB(pair.linux.freePages),
      pair.linux.faults ?? 'killed',
      pair.model.faults ?? 'killed',
      ratioOf(pair),
      verdict(isNear(pair)),
    ]),
  ),
});

export const takeOffTable = (comparisons: readonly Comparison[]): Table => ({
  title: 'The free memory at which faults take off',
  columns: [
    { heading: 'take-off' },
    ...['Linux (MiB)', 'model (MiB)', 'error (%)'].map((heading) => ({ heading, decimals: 0 })),
    { heading: 'target' },
  ],
  rows: comparisons.map((each) => [
    each.program,
    inMiB(each.takeOff.linux),
    inMiB(each.takeOff.model),
    100 * takeOffError(each),
    verdict(Math.abs(takeOffError(each)) <= TARGET.takeOff),
  ]),
});

export function verdictOn(comparisons: readonly Comparison[]): string {
  const { cases, near, faultsMet, takeOffMet } = scoreOf(comparisons);
  return (
    `Faults within a factor of 2 in three cases of four: ${verdict(faultsMet)}, with ${near} of ` +
    `${cases}. Every take-off within 15%: ${verdict(takeOffMet)}.`
  );
}
