import fc from 'fast-check';
import { expect, it } from 'vitest';
import { leastPercent, strideDown } from './search.js';

async function searched(meets, lowest = 1) {
  const tried = [];
  const search = { start: 100, lowest, below: strideDown, precision: 1 };
  const least = await leastPercent(
    async (percent) => (tried.push(percent), meets(percent)),
    search,
  );
  return { least, tried };
}

it('finds any edge exactly, and one below the whole size in at most eleven runs', async () => {
  const edges = fc.integer({ min: 1, max: 1600 });
  const property = fc.asyncProperty(
    edges,
    fc.integer({ min: 1, max: 100 }),
    async (edge, lowest) => {
      const { least, tried } = await searched((percent) => percent >= edge, lowest);
      expect(least).toBe(Math.max(edge, lowest));
      expect(Math.min(...tried)).toBeGreaterThanOrEqual(lowest);
      if (edge <= 100) expect(tried.length).toBeLessThanOrEqual(11);
    },
  );
  await fc.assert(property, { numRuns: 400 });
});

it('never answers with a size under one that failed, on any curve', async () => {
  const property = fc.asyncProperty(fc.func(fc.boolean()), async (meets) => {
    const { least = Infinity, tried } = await searched(meets);
    expect(tried.filter((percent) => percent >= least && !meets(percent))).toEqual([]);
    if (least === Infinity) expect(tried.some((percent) => meets(percent))).toBe(false);
    else if (least > 1)
      expect([tried.includes(least - 1), meets(least - 1)]).toEqual([true, false]);
  });
  await fc.assert(property, { numRuns: 300 });
});
