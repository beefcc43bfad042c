import type { Table } from '@mxtlab/report';
import type { CoreFigures } from './cores.js';
import { COUNTS } from './measure.js';
import { type Row, scoreOf } from './score.js';

export const COUNT_NAMES: Record<Row['count'], string> = {
  majorFaults: 'major faults',
  pagesIn: 'pages swapped in',
  pagesOut: 'pages swapped out',
  poolStores: 'pool stores',
  demotions: 'demotions',
  promotions: 'promotions',
  hintFaults: 'hint faults',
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
    ...figures(0, 'Linux, lowest', 'Linux, highest', 'model', "model's error (%)"),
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

function signedPercent(error: number): string {
  const percent = Math.round(100 * error);
  return percent === 0 ? '0%' : `${percent > 0 ? '+' : '−'}${Math.abs(percent)}%`;
}

/** For the manual: Linux's mean of every count, with the model's error. */
export function pairTable(rows: readonly Row[]): Table {
  const counts = COUNTS.filter((count) => rows.some((row) => row.count === count));
  const cell = (of: Row['of'], count: Row['count']) => {
    const row = rows.find((each) => each.of === of && each.count === count);
    return row ? `${Math.round(row.mean)} (${signedPercent(row.error)})` : null;
  };
  return {
    title: "Linux's counts, and the model's errors",
    columns: ['case', ...counts.map((it) => COUNT_NAMES[it])].map((heading) => ({ heading })),
    rows: [...new Set(rows.map(({ of }) => of))].map((of) => [
      `${of.name}${of.heldOut ? '†' : ''}`,
      ...counts.map((count) => cell(of, count)),
    ]),
  };
}

/** For the manual: each case's worst count, by pattern and machine. */
export function caseTable(rows: readonly Row[]): Table {
  const namesAt = (part: number) => [...new Set(rows.map(({ of }) => of.name.split('/')[part]!))];
  const [machines, patterns] = [namesAt(0), namesAt(1)];
  const cell = (name: string) => {
    const [worst] = rows
      .filter(({ of }) => of.name === name)
      .sort((a, b) => Math.abs(b.error) - Math.abs(a.error));
    if (!worst) return null;
    const error = signedPercent(worst.error);
    return `${error === '0%' ? error : `${error} ${COUNT_NAMES[worst.count]}`}${worst.of.heldOut ? '†' : ''}`;
  };
  return {
    title: 'The worst count of each case',
    columns: ['access pattern', ...machines].map((heading) => ({ heading })),
    rows: patterns.map((pattern) => [pattern, ...machines.map((it) => cell(`${it}/${pattern}`))]),
  };
}

const groupOf = ({ subject, heldOut }: Row['of']): string =>
  `${subject}, ${heldOut ? 'held out' : 'development'}`;

/** Each group must meet the target by itself. */
export const groupsOf = (rows: readonly Row[]): [string, Row[]][] =>
  [...new Set(rows.map(({ of }) => groupOf(of)))].map((name) => [
    name,
    rows.filter(({ of }) => groupOf(of) === name),
  ]);

export const scoreTable = (rows: readonly Row[]): Table => ({
  title: 'Against the target: 85% of counts within 20%, and none off by more than 50%',
  columns: [
    { heading: 'cases' },
    ...figures(0, 'counts compared', 'counts within 20%', 'largest error (%)'),
    { heading: 'target met' },
  ],
  rows: groupsOf(rows).map(([name, group]) => {
    const { counts, near, worst, isMet } = scoreOf(group);
    return [name, counts, near, 100 * worst, isMet ? 'yes' : 'no'];
  }),
});

export const coreError = ({ linuxBytes, modelBytes }: CoreFigures): number =>
  modelBytes / linuxBytes - 1;

export const coreTable = (cores: readonly CoreFigures[]): Table => ({
  title: 'Memory that zram needs to hold a core dump; the target is an error of at most 3%',
  columns: [
    { heading: 'core dump of' },
    { heading: 'codec' },
    ...figures(2, 'uncompressed (MiB)', "in Linux's zram (MiB)", 'predicted (MiB)'),
    ...figures(1, 'error (%)'),
  ],
  rows: cores.map((core) => [
    core.program,
    core.codec,
    ...[core.bytes, core.linuxBytes, core.modelBytes].map((bytes) => bytes / 2 ** 20),
    100 * coreError(core),
  ]),
});
