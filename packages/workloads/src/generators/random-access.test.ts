import { mxt } from '@mxtlab/compressor';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LinePool } from '../line-pool.js';
import { seededRandom } from '../random.js';
import { LOAD } from '../step.js';
import { uniform, zipf } from './random-access.js';

const geometry = { lineBytes: 4096, sectorBytes: 512 };
const pool = new LinePool(mxt, geometry, seededRandom(1));

/** How often each page is used after the load, and the share of writes. */
function uses(workload, pages, changes) {
  const defaults = Object.entries(workload.parameters).map(([key, each]) => [key, each.default]);
  const values = { ...Object.fromEntries(defaults), size: 1, ...changes };
  const sizes = { realBytes: 0, physicalBytes: pages * 4096 };
  const context = { ...geometry, ...sizes, cpuSpeed: 1, pool, random: seededRandom(1) };
  const counts = Array(pages).fill(0);
  let writes = 0;
  for (const { count = 0, lines, contents } of workload.plan(values, context).programs[0].steps) {
    for (let index = 0; index < count; index++) {
      counts[lines[index]]++;
      writes += Number(contents[index] !== LOAD);
    }
  }
  return { counts, writeShare: writes / (values.passes * pages) };
}

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

it('uses every page alike under uniform, with the share of writes asked for', () => {
  const { counts, writeShare } = uses(uniform, 100, { passes: 1000, writes: 0.2 });
  // Four standard deviations of a count of 1,000.
  expect(Math.max(...counts.map((count) => Math.abs(count - 1000)))).toBeLessThan(126);
  expect(writeShare).toBeCloseTo(0.2, 2);
});

it.each([0.5, 0.99, 1, 1.2])("gives the hottest tenth its share by Zipf's law at %f", (skew) => {
  const { counts } = uses(zipf, 1000, { passes: 100, skew });
  const weights = counts.map((_, rank) => (rank + 1) ** -skew);
  const hottest = (all) => sum(all.toSorted((a, b) => b - a).slice(0, 100)) / sum(all);
  expect(Math.abs(hottest(counts) - hottest(weights))).toBeLessThan(0.015);
});

it('strews the ranks over every page of the heap, and no further', () => {
  const property = fc.property(fc.integer({ min: 1, max: 60 }), (pages) => {
    const { counts } = uses(zipf, pages, { passes: 40, skew: 0 });
    expect([counts.length, counts.includes(0), sum(counts)]).toEqual([pages, false, 40 * pages]);
  });
  fc.assert(property, { numRuns: 30 });
});
