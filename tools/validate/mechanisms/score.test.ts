import { expect, it } from 'vitest';
import { mechanismCases } from './cases.js';
import recorded from './linux-boots.json';
import { rowOf, scoreOf } from './score.js';
import { rowsOf } from './validate-mechanisms.js';

const run = (more = {}) => ({
  outcome: 'completed',
  peak: 0.93,
  pagesIn: 1000,
  pagesOut: 100,
  ...more,
});

it('holds out a third of the cases, on workloads that the rest do not use', () => {
  const workloads = (heldOut) =>
    new Set(mechanismCases.filter((it) => it.heldOut === heldOut).map((it) => it.workload));
  expect(mechanismCases.filter(({ heldOut }) => heldOut)).toHaveLength(mechanismCases.length / 3);
  expect([...workloads(true)].filter((name) => workloads(false).has(name))).toEqual([]);
});

it('measures from the mean of the boots, and leaves out a count that is small on both sides', () => {
  const row = rowOf(
    {},
    [run({ pagesIn: 500, peak: 0.92 }), run({ pagesIn: 1500 })],
    [run({ pagesIn: 1500 })],
  );
  expect(row.pageErrors).toEqual([0.5]);
  expect(row.peakError).toBeCloseTo(0.005, 9);
});

it('takes boots that end in two ways for a disagreement', () => {
  expect(rowOf({}, [run(), run({ outcome: 'exhausted' })], [run(), run()]).sameOutcome).toBe(false);
});

it('misses each target just past it', () => {
  const missed = (odd, count) =>
    scoreOf(Array.from({ length: 10 }, (_, at) => rowOf({}, [run()], [run(at < count ? odd : {})])))
      .missed;
  expect([1, 2].map((count) => missed({ outcome: 'livelock' }, count))).toEqual([[], ['outcomes']]);
  expect([2, 3].map((count) => missed({ pagesIn: 1260 }, count))).toEqual([[], ['pages']]);
  expect([0.944, 0.946].map((peak) => missed({ peak }, 1))).toEqual([[], ['peaks']]);
});

it('predicts what Linux did under each policy on an overwrite, on the slow disk', () => {
  const chosen = mechanismCases.filter(
    ({ name, policy }) => name.includes('overwrite/slow') && policy !== 'no-zeroing',
  );
  expect(scoreOf(rowsOf(chosen, recorded))).toMatchObject({
    cases: 5,
    sameOutcome: 5,
    counts: 4,
    missed: [],
  });
});
