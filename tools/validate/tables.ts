import type { Table } from '@mxtlab/report';
import type { CoreFigures } from './cores.js';
import { COUNTS } from './measure.js';
import { type Row, scoreOf } from './score.js';

export const COUNT_NAMES: Record<Row['count'], string> = {
  majorFaults: 'major faults',
  pagesIn: 'pages in',
  pagesOut: 'pages out',
  poolStores: 'pool stores',
  fileReads: 'file reads',
};

const figures = (decimals: number, ...headings: string[]) =>
  headings.map((heading) => ({ heading, decimals }));

const nameOf = ({ name, heldOut }: Row['of']): string => (heldOut ? `${name} (held out)` : name);

export const countTable = (rows: readonly Row[]): Table => ({
  title: 'Pages counted by Linux and by the model',
  grouped: true,
  columns: [
    { heading: 'case' },
    { heading: 'count' },
    ...figures(0, 'Linux, least', 'Linux, most', 'model', 'error (%)'),
  ],
  rows: rows.map((it) => [
    nameOf(it.of),
    COUNT_NAMES[it.count],
    it.least,
    it.most,
    it.model,
    100 * it.error,
  ]),
});

/** A line for each case, for the manual. */
export function caseTable(rows: readonly Row[]): Table {
  const thousands = (pages: number) => (pages / 1000).toFixed(1);
  const cell = (row?: Row) =>
    row ? `${thousands(row.model)} (${thousands(row.least)}–${thousands(row.most)})` : null;
  return {
    title: 'Thousands of pages',
    columns: ['case', ...Object.values(COUNT_NAMES)].map((heading) => ({ heading })),
    rows: [...new Set(rows.map(({ of }) => of))].map((of) => [
      nameOf(of),
      ...COUNTS.map((count) => cell(rows.find((row) => row.of === of && row.count === count))),
    ]),
  };
}

export const groupsOf = (rows: readonly Row[]): [string, Row[]][] =>
  Object.entries({
    'used in development': rows.filter(({ of }) => !of.heldOut),
    'held out': rows.filter(({ of }) => of.heldOut),
  }).filter(([, group]) => group.length > 0);

export const scoreTable = (rows: readonly Row[]): Table => ({
  title: 'Against the target: 85% of counts within 20%, and none off by more than 50%',
  columns: [
    { heading: 'cases' },
    ...figures(0, 'counts', 'within 20%', 'worst error (%)'),
    { heading: 'met' },
  ],
  rows: groupsOf(rows).map(([name, group]) => {
    const { counts, near, worst, isMet } = scoreOf(group);
    return [name, counts, near, 100 * worst, isMet ? 'yes' : 'no'];
  }),
});

export const coreError = ({ linuxBytes, modelBytes }: CoreFigures): number =>
  modelBytes / linuxBytes - 1;

export const coreTable = (cores: readonly CoreFigures[]): Table => ({
  title: "zram's memory for the pages of a core; the target is 5%",
  columns: [
    { heading: 'core of' },
    ...figures(2, 'size (MiB)', 'Linux (MiB)', 'model (MiB)'),
    ...figures(1, 'error (%)'),
  ],
  rows: cores.map((core) => [
    core.program,
    ...[core.bytes, core.linuxBytes, core.modelBytes].map((bytes) => bytes / 2 ** 20),
    100 * coreError(core),
  ]),
});
