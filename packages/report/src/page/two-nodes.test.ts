import { expect, it } from 'vitest';
import { exampleRun, exampleSample as sample } from '../example-run.fixture.js';
import { demotionsOf, dramInUse } from '../figures/tier-series.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { speedGrids } from '../figures/speed-grid.js';
import { comparisonTable } from '../tables/comparison-table.js';
import { toCsv } from '../tables/to-csv.js';
import { packAll, unpack } from '../timelines/packing.js';
import { timelineOf } from '../timelines/timeline.js';
import { renderReport } from './render-report.js';

const MiB = 2 ** 20;
const bodyOf = (html) => html.slice(html.indexOf('<main>'), html.indexOf('</main>'));
const moved = { realBytes: 70 * MiB, tierBytes: 40 * MiB, writableBytes: MiB, pagesDemoted: 6000 };

const tiered = (policy, placement) =>
  exampleRun(policy, 2, {
    dramBytes: 32 * MiB,
    strategies: { ...exampleRun(policy, 2).strategies, placement },
    timeline: [sample(0, { realBytes: 0 }), sample(2, moved)],
    summary: { pagesDemoted: 6000, pagesPromoted: 70, writeFaults: 800 },
  });
const runs = [tiered('paper', 'demote'), tiered('fenced', 'fence')];

it('keeps both nodes in the page, and draws DRAM as what is not in the tier', () => {
  const { samples } = unpack(packAll([timelineOf(runs[0])], 1e6).packed[0]);
  expect(samples[1]).toMatchObject(moved);
  expect(dramInUse(samples).at(-1)).toEqual([2, 30]);
  expect(demotionsOf(samples).at(-1)).toEqual([2, 3]);
});

it('shows the moves and the controller, and no pool, and only on two nodes', () => {
  const body = bodyOf(renderReport(runs));
  for (const text of [
    'Moves between DRAM and the compressed tier',
    'Write faults',
    'writable there',
    'exhausted',
  ]) {
    expect(body).toContain(text);
  }
  expect(body).not.toMatch(/The pool<|and the pool</);
  expect(bodyOf(renderReport([exampleRun('paper', 2)]))).not.toMatch(/tier|demot|DRAM/i);
});

it("adds the counts to the CSV after the paper's columns", () => {
  const linesOf = (some) => toCsv(comparisonTable(compareRuns(some))).split('\r\n');
  const [headings, first] = linesOf(runs).map((line) => line.split(','));
  expect(headings.join().startsWith(linesOf([exampleRun('paper', 2)])[0])).toBe(true);
  expect(first.slice(headings.indexOf('pages demoted')).slice(0, 3)).toEqual(['6000', '70', '800']);
});

it('counts placement as a slot', () => {
  const { rows } = speedGrids(compareRuns(runs)).find(({ name }) => name.startsWith('strategy'));
  expect(rows.map(({ name }) => name)).toEqual(['placement: demote', 'placement: fence']);
});

it('says how to get more samples only when there are few', () => {
  expect(bodyOf(renderReport(runs))).toMatch(/up to 2 s between samples.*--set samplePeriod=10ms/);
  const timeline = Array.from({ length: 20 }, (_, at) => sample(at));
  expect(bodyOf(renderReport([exampleRun('paper', 19, { timeline })]))).not.toContain(
    'samplePeriod',
  );
});
