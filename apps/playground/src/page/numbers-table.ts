import type { RunResult, Summary } from '@mxtlab/simulator';
import { secondsText } from '../experiment/verdict.js';
import { byId, element } from './elements.js';

type Row = readonly [heading: string, of: (run: RunResult) => string];

const mainRows: readonly Row[] = [
  ['Outcome', ({ outcome }) => outcome],
  ['Simulated time', ({ summary }) => secondsText(summary.seconds)],
  ['Peak utilization', ({ summary }) => summary.peakUtilization.toFixed(3)],
  ['Time stalled', ({ summary }) => secondsText(summary.stallSeconds)],
  ['Pages written to swap', ({ summary }) => summary.pagesSwappedOut.toLocaleString('en-US')],
];

function fill(id: string, rows: readonly Row[], runs: readonly RunResult[]): void {
  const drawn = rows.map(([heading, of]) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, heading),
      ...runs.map((run) => element('td', {}, of(run))),
    ),
  );
  byId(id).replaceChildren(...drawn);
}

export function showNumbers(runs: readonly RunResult[]): void {
  const keys = new Set(runs.flatMap(({ summary }) => Object.keys(summary) as (keyof Summary)[]));
  const allRows = [...keys].map((key): Row => [
    key,
    (run) => JSON.stringify(run.summary[key]) ?? '',
  ]);
  fill('main-numbers', mainRows, runs);
  fill('all-numbers', allRows, runs);
}
