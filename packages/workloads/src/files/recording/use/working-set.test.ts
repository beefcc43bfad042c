import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bandsOf, curvesOf, curveThrough, pagesWithin } from './working-set.js';

it('gives bands whose working set is the curve, which lies on or over every count', () => {
  const look = fc.tuple(fc.integer({ min: 1, max: 100 }), fc.nat(1000));
  const property = fc.property(fc.array(look, { minLength: 1 }), fc.nat(5000), (steps, spare) => {
    let [seconds, pages] = [0, 0];
    const points = steps.map(([gap, more]) => [(seconds += gap), (pages += more)]);
    const curve = curveThrough(
      points.map(([at]) => at),
      steps.map(([, more]) => more),
    );
    const bands = bandsOf(curve, pages + spare);
    expect(pagesWithin(curve, seconds)).toBeCloseTo(pages, 6);
    for (const [at, counted] of points) {
      const touched = bands.reduce(
        (sum, band) => sum + band.pages * Math.min(1, at / band.periodSeconds),
        0,
      );
      expect(pagesWithin(curve, at)).toBeGreaterThan(counted - 1e-6);
      expect(Math.abs(touched - pagesWithin(curve, at))).toBeLessThanOrEqual(1);
    }
  });
  fc.assert(property, { numRuns: 50 });
});

it('learns from a longer window where a loop ends, and lends a curve to an unwatched sample', () => {
  const [short, long] = [[1], [1, 4, 8]].map((looks) => ({
    looks,
    used: [[0, [100, 300, 0].slice(0, looks.length)]],
  }));
  const inTenSeconds = (...samples) =>
    curvesOf(samples).map((curves) => Math.round(pagesWithin(curves.get(0), 10)));
  expect(inTenSeconds(short)).toEqual([1000]);
  expect(inTenSeconds(short, long, { looks: [], used: [] })).toEqual([400, 400, 400]);
});
