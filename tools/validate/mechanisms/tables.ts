import type { Table } from '@mxtlab/report';
import { type MechanismRow, scoreOf } from './score.js';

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
  title: 'The mechanisms',
  columns: [
    { heading: 'cases' },
    ...['same outcome', 'peaks within 0.015'].map((heading) => ({ heading })),
    { heading: 'worst peak', decimals: 3 },
    ...['page counts within 25%', 'missed'].map((heading) => ({ heading })),
  ],
  rows: groupsOf(rows).map(([name, group]) => {
    const { cases, sameOutcome, nearPeaks, worstPeak, counts, nearCounts, missed } = scoreOf(group);
    const shares = [`${sameOutcome} of ${cases}`, `${nearPeaks} of ${cases}`];
    return [name, ...shares, worstPeak, `${nearCounts} of ${counts}`, missed.join(', ') || 'none'];
  }),
});

export const mechanismCaseTable = (rows: readonly MechanismRow[]): Table => ({
  title: 'Each case, on Linux and in the model',
  grouped: true,
  columns: [
    ...['workload', 'policy', 'outcome'].map((heading) => ({ heading })),
    ...['peak', 'model'].map((heading) => ({ heading, decimals: 3 })),
    ...['pages in', 'model', 'pages out', 'model'].map((heading) => ({ heading, decimals: 0 })),
  ],
  rows: rows.map(({ of, linux, model, sameOutcome }) => [
    `${of.workload}${of.heldOut ? '†' : ''}, ${of.disk} disk`,
    of.policy,
    linux.outcomes.join(' or ') + (sameOutcome ? '' : `; model ${model.outcomes.join(' or ')}`),
    ...[linux.peak, model.peak, linux.pagesIn, model.pagesIn, linux.pagesOut, model.pagesOut],
  ]),
});
