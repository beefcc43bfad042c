import { mxt } from '@mxtlab/compressor';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LinePool } from '../line-pool.js';
import { seededRandom } from '../random.js';
import { service } from './service.js';

const geometry = { lineBytes: 4096, sectorBytes: 512 };
const pool = new LinePool(mxt, geometry, seededRandom(1));

/** Each page's references, as the times at which they come, and the marks. */
function life(pages, changes) {
  const defaults = Object.entries(service.parameters).map(([key, each]) => [key, each.default]);
  const values = { ...Object.fromEntries(defaults), size: 1, ...changes };
  const sizes = { realBytes: 0, physicalBytes: pages * 4096 };
  const context = { ...geometry, ...sizes, cpuSpeed: 1, pool, random: seededRandom(1) };
  const uses = Array.from({ length: pages }, () => []);
  const marks = [];
  let seconds = 0;
  for (const step of service.plan(values, context).programs[0].steps) {
    if (step.kind === 'sleep') seconds += step.seconds;
    if (step.kind === 'mark') marks.push([step.label, Math.round(seconds)]);
    // A moment later, so that rounding puts none on the wrong side of a second.
    for (let index = 0; index < step.count; index++) uses[step.lines[index]].push(seconds + 1e-5);
  }
  const usedIn = (from, to) => uses.map((all) => all.filter((at) => at >= from && at < to).length);
  return { seconds, marks, usedIn };
}

const shareOf = (counts, test) => counts.filter(test).length / counts.length;

it('leaves as much idle for 120 s as its rates predict', () => {
  const { usedIn } = life(4000, { duration: 120, drift: 0, surges: 0 });
  // Four fifths of the pages get 6 v³ visits, for v from 0 to 1: ∫ exp(-6 v³) dv is Γ(4/3) / ∛6.
  const expected = (0.8 * 0.893) / Math.cbrt(6);
  expect(Math.abs(shareOf(usedIn(0, 120), (count) => count === 0) - expected)).toBeLessThan(0.02);
});

it('marks each surge, in which that share of the heap turns as hot as the hot set', () => {
  const { marks, usedIn } = life(200, { duration: 60, surges: 2, drift: 0, rate: 16 });
  expect(marks.flat()).toEqual(['loaded', 0, 'surge', 20, 'calm', 22, 'surge', 40, 'calm', 42]);
  // In 2 s a hot page gets 120 visits, and the warmest of the rest 40.
  const hotShare = (from) => shareOf(usedIn(from, from + 2), (count) => count > 80);
  expect([18, 22].map(hotShare)).toEqual([0.2, 0.2]);
  // A surge takes in part of a page at each end.
  for (const from of [20, 40]) expect(Math.abs(hotShare(from) - 0.3)).toBeLessThan(1.5 / 200);
});

it('moves its hot set into pages that were cold', () => {
  const { usedIn } = life(200, { duration: 20, surges: 0, drift: 0.2, rate: 32 });
  const [first, last] = [usedIn(0, 1), usedIn(19, 20)];
  const nowHot = first.filter((_, page) => last[page] > 80);
  expect(shareOf(nowHot, (count) => count < 5)).toBeGreaterThan(0.85);
});

it('sleeps for its duration, and makes the references that its rate asks for', () => {
  const shape = fc.record({
    duration: fc.constantFrom(0.01, 1, 7),
    hot: fc.constantFrom(0.001, 0.3, 1),
    drift: fc.constantFrom(0, 0.1, 2.5),
    surge: fc.constantFrom(0, 0.1, 1),
    visit: fc.constantFrom(1, 3),
  });
  const property = fc.property(fc.integer({ min: 1, max: 50 }), shape, (pages, values) => {
    const { duration, hot, surge, visit } = values;
    const { seconds, usedIn } = life(pages, { ...values, surges: 1, rate: 10 * hot });
    const visits = usedIn(0, Infinity).reduce((sum, count) => sum + count) / visit;
    // The one surge lasts a twentieth of the run.
    const expected = 10 * pages * duration * (hot + (0.75 * surge) / 20);
    expect(seconds).toBeCloseTo(duration, 9);
    expect(Math.abs(visits - expected)).toBeLessThan(2);
  });
  fc.assert(property, { numRuns: 25 });
});
