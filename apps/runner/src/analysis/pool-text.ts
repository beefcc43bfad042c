import { type Table, toText } from '@mxtlab/report';
import { PAGE_BYTES } from '@mxtlab/workloads';
import { describeSource, figures } from './analysis-text.js';
import { sum } from './analysis.js';
import type { PoolAnalysis } from './pool-analysis.js';

const MiB = 2 ** 20;

/** The classes are too many for a screen, so they are shown in bands that end at these sizes. */
const BANDS = [256, 512, 1024, 1536, 2048, 3072, PAGE_BYTES - 1, PAGE_BYTES];

const sizeTable = ({ pool, codecs }: PoolAnalysis): Table => ({
  title: `What ${pool} would store`,
  columns: [
    { heading: 'codec' },
    { heading: 'memory' },
    ...figures(2, 'size (MiB)', 'codes (MiB)', 'pool (MiB)', 'ratio', 'without zero pages'),
  ],
  rows: codecs.flatMap(({ name, anonymous, ...all }) =>
    Object.entries({ all, ...(anonymous && { anonymous }) }).map(([kind, own]) => [
      name,
      kind,
      ...[own.bytes, own.codeBytes, own.poolBytes].map((bytes) => bytes / MiB),
      own.ratio,
      own.ratioWithoutZeroPages,
    ]),
  ),
});

function classTable({ pool, codecs, zeroPages }: PoolAnalysis): Table {
  const unpooled =
    pool === 'zram'
      ? ['one word repeated', ...codecs.flatMap((each) => [each.sameFilledPages, 0])]
      : ['sent to the disk', ...codecs.flatMap((each) => [each.pagesForDisk, 0])];
  const bands = BANDS.map((most, at) => [
    most === PAGE_BYTES ? 'a whole page' : `up to ${most} B`,
    ...codecs.flatMap(({ classes }) => {
      const own = classes.filter(
        (it) => it.objectBytes > (BANDS[at - 1] ?? 0) && it.objectBytes <= most,
      );
      return [sum(own.map((it) => it.pages)), sum(own.map((it) => it.poolBytes)) / MiB];
    }),
  ]);
  return {
    title: "Pages by zsmalloc's size class",
    columns: [
      { heading: 'class' },
      ...codecs.flatMap(({ name }) => [
        ...figures(0, `${name} pages`),
        ...figures(2, `${name} pool (MiB)`),
      ]),
    ],
    rows: [['zeros', ...codecs.flatMap(() => [zeroPages, 0])], unpooled, ...bands],
  };
}

export const poolText = (analysis: PoolAnalysis): string =>
  [
    `${describeSource(analysis)}\n`,
    ...[sizeTable(analysis), classTable(analysis)].map((it) => `${it.title}\n${toText(it)}`),
    'The pool is the DRAM taken if every page were swapped out at once. Only anonymous\n' +
      'memory goes there: Linux drops the pages of a mapped file.',
  ].join('\n');
