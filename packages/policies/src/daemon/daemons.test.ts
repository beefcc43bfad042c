import { describe, expect, it } from 'vitest';
import { coldAge } from './cold-age.js';
import { hotPages } from './hot-pages.js';
import { senpai } from './senpai.js';

const upTo = (count, first = 0) => Array.from({ length: count }, (_, at) => first + at);

/** Each call of the result is the next tick, and gives the orders that it made. */
function start(strategy, values = {}, machine = {}) {
  const defaults = Object.entries(strategy.parameters).map(([key, it]) => [key, it.default]);
  const context = { machine: { pageBytes: 4096, ...machine }, probe: () => () => {} };
  const daemon = strategy.create({ ...Object.fromEntries(defaults), ...values }, context);
  let ticks = 0;
  return (view, looks) => {
    const orders = { reclaim: [], pageOut: [], demote: [], promote: [], sampleEvery: [] };
    const verbs = Object.keys(orders).map((verb) => [verb, (it) => orders[verb].push(it)]);
    const memory = { ...Object.fromEntries(verbs), compact() {}, ...looks };
    daemon.tick({ seconds: ++ticks * daemon.periodSeconds, ...view }, memory);
    return orders;
  };
}

describe('senpai', () => {
  const calm = { usedPages: 35_600, poolPages: 0, pressureSeconds: 0, ioPressureSeconds: 0 };

  it('reclaims 1% of what is in use above 100 MiB, the pool apart', () => {
    const tick = start(senpai);
    expect(tick(calm).reclaim).toEqual([100]);
    expect(tick({ ...calm, poolPages: 5000 }).reclaim).toEqual([50]);
    expect(tick({ ...calm, usedPages: 25_600 }).reclaim).toEqual([]);
  });

  it.each(['pressureSeconds', 'ioPressureSeconds'])(
    'rests until a burst of %s has decayed',
    (key) => {
      // 10% for one period gives the minute's average 0.1 × (1 − e^−0.1) = 0.95%, and ln 9.5 / 0.1 is 22.5.
      const tick = start(senpai);
      const acts = upTo(30).map(() => tick({ ...calm, [key]: 0.6 }).reclaim.length);
      expect(acts.indexOf(1)).toBe(23);
    },
  );
});

describe('cold-age', () => {
  /** Pages 0 to 99 are in memory, and `used` have been accessed. */
  const looks = (used, compressedBytes = () => 1000) => ({
    scan: (visit) => upTo(100).forEach((page) => visit(page, used.includes(page), 'memory')),
    compressedBytes,
  });

  it('puts out the pages that a whole period has not used, unless they barely shrink', () => {
    const tick = start(coldAge);
    expect(tick({}, looks(upTo(100))).pageOut).toEqual([]);
    const sizes = (page) => 2896 + page;
    expect(tick({}, looks(upTo(90), sizes)).pageOut).toEqual(upTo(5, 90));
  });

  it('demotes where there is a tier', () => {
    const tick = start(coldAge);
    tick({ tier: {} }, looks(upTo(100)));
    expect(tick({ tier: {} }, looks(upTo(98)))).toMatchObject({ demote: [98, 99], pageOut: [] });
  });

  it.each([
    [0.1, upTo(45, 55)],
    [0.05, upTo(40, 60)],
  ])(
    'with %d of the working set allowed back, raises the age only if more came',
    (returns, out) => {
      // Five of a working set of 55 return after one idle period. Five more have now been idle for one.
      const tick = start(coldAge, { returns });
      tick({}, looks(upTo(100)));
      tick({}, looks([...upTo(50), ...upTo(5, 55)]));
      expect(tick({}, looks(upTo(55))).pageOut).toEqual(out);
    },
  );
});

describe('hot-pages', () => {
  /** Pages 0 to 3 fill DRAM, and the rest are in the tier. */
  const machine = { totalPages: 14, bootHighPages: 10 };
  const view = { freePages: 10, tier: {} };
  const whereIs = (page) => (page < 4 ? 'memory' : 'tier');
  const looks = (counts, samplingSeconds = 0) => ({
    takeSamples: (visit) => counts.forEach((count, page) => upTo(count).forEach(() => visit(page))),
    scan: (visit) => upTo(8).forEach((page) => visit(page, false, whereIs(page))),
    ...{ whereIs, samplingSeconds },
  });

  it('swaps the least counted pages of DRAM for those of the tier that are hot enough to fit', () => {
    // Four pages have 4 or more, and six have 2 or more.
    const counts = [9, 2, 0, 1, 4, 5, 3, 8];
    const orders = start(hotPages, { adapt: 32 }, machine)(view, looks(counts));
    expect(orders).toMatchObject({ demote: [2, 3, 1], promote: [4, 5, 7] });
  });

  it('forgets by halves', () => {
    const [never, soon] = [1e6, 4].map((cool) => {
      const tick = start(hotPages, { cool }, machine);
      tick(view, looks([1, 1, 1, 1]));
      return tick(view, looks([0, 0, 0, 0, 1])).promote;
    });
    expect([never, soon]).toEqual([[], [4]]);
  });

  it('samples half as often when sampling has taken twice its share of a CPU', () => {
    const tick = start(hotPages, { overhead: 1 / 32 }, machine);
    const periods = [0, 1 / 32, 1 / 32].map((spent) => tick(view, looks([], spent)).sampleEvery);
    expect(periods).toEqual([[199], [398], [199]]);
  });
});
