import type { Table } from '@mxtlab/report';
import { type MechanismRow, scoreOf } from './score.js';

const TARGET_NAMES: Readonly<Record<string, string>> = {
  outcomes: 'outcomes',
  peaks: 'peaks',
  pages: 'swap counts',
};

const onBothSides = (figure: string): string[] => [`${figure}: Linux`, `${figure}: model`];

export const groupsOf = (rows: readonly MechanismRow[]) =>
  [false, true]
    .map(
      (heldOut) =>
        [
          heldOut ? 'held out' : 'development',
          rows.filter(({ of }) => of.heldOut === heldOut),
        ] as const,
    )
    .filter(([, group]) => group.length > 0);

export const mechanismScoreTable = (rows: readonly MechanismRow[]): Table => ({
  title: "How closely the model follows Linux under the paper's mechanisms",
  columns: [
    { heading: 'cases' },
    ...['same outcome', 'peak utilization within 0.015'].map((heading) => ({ heading })),
    { heading: 'largest difference in peak', decimals: 3 },
    ...['swap counts within 25%', 'targets missed'].map((heading) => ({ heading })),
  ],
  rows: groupsOf(rows).map(([name, group]) => {
    const { cases, sameOutcome, nearPeaks, worstPeak, counts, nearCounts, missed } = scoreOf(group);
    const shares = [`${sameOutcome} of ${cases}`, `${nearPeaks} of ${cases}`];
    return [
      name,
      ...shares,
      worstPeak,
      `${nearCounts} of ${counts}`,
      missed.map((target) => TARGET_NAMES[target]).join(', ') || 'none',
    ];
  }),
});

export const mechanismCaseTable = (rows: readonly MechanismRow[]): Table => ({
  title: 'Each case, on Linux and in the model',
  grouped: true,
  columns: [
    ...['workload', 'policy'].map((heading) => ({ heading })),
    ...onBothSides('outcome').map((heading) => ({ heading })),
    ...onBothSides('peak').map((heading) => ({ heading, decimals: 3 })),
    ...['pages in', 'pages out'].flatMap(onBothSides).map((heading) => ({ heading, decimals: 0 })),
  ],
  rows: rows.map(({ of, linux, model }) => [
    `${of.workload}${of.heldOut ? '†' : ''}, ${of.disk} disk`,
    of.policy,
    ...[linux, model].map(({ outcomes }) => outcomes.join(' or ')),
    ...[linux.peak, model.peak, linux.pagesIn, model.pagesIn, linux.pagesOut, model.pagesOut],
  ]),
});
