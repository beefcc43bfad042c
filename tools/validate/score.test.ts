import { describe, expect, it } from 'vitest';
import { cases } from './cases.js';
import { predict } from './predict.js';
import { recorded } from './recorded.js';
import { errorOf, rowsOf, scoreOf } from './score.js';

it("measures an error from the mean of Linux's boots", () => {
  expect([100, 150, 200, 300].map((model) => errorOf(model, [100, 100, 400]))).toEqual([
    -0.5, -0.25, 0, 0.5,
  ]);
});

it('misses the target with 4 of 20 counts over 20% off, or with one over 50%', () => {
  const isMet = (...errors) =>
    scoreOf(Array.from({ length: 20 }, (_, at) => ({ error: errors[at] ?? 0 }))).isMet;
  expect([isMet(0.3, 0.3, -0.3), isMet(0.3, 0.3, -0.3, 0.3), isMet(-0.51)]).toEqual([
    true,
    false,
    false,
  ]);
});

describe(`against the counts of Linux ${recorded.release}`, () => {
  it("has three boots of every case on the host's clock, two of any other, and over a third held out", () => {
    for (const { name, countsInstructions } of cases) {
      expect(recorded.boots[name].length, name).toBeGreaterThanOrEqual(countsInstructions ? 2 : 3);
    }
    expect([cases.length, cases.filter(({ heldOut }) => heldOut).length]).toEqual([55, 20]);
  });

  it.each([
    ['one node', false],
    ['one node', true],
    ['two nodes', false],
    ['two nodes', true],
  ])('meets the target on the cases of %s whose heldOut is %s', (subject, heldOut) => {
    const rows = cases
      .filter((each) => each.subject === subject && each.heldOut === heldOut)
      .flatMap((each) => rowsOf(each, recorded.boots[each.name]));
    const { counts, near, worst } = scoreOf(rows);
    expect(near / counts).toBeGreaterThanOrEqual(0.85);
    expect(worst).toBeLessThanOrEqual(0.5);
    for (const { count, error } of rows) {
      if (count === 'fileReads') expect(Math.abs(error)).toBeLessThanOrEqual(0.2);
    }
  });

  // A worker that runs ahead of reclaim misses the first by 25%, and hints on unmapped pages the second by 94%.
  it.each(['zswap-full/large-zipf', 'promoting/hot-file'])(
    'has every count of %s within 20%',
    (name) => {
      const rows = rowsOf(
        cases.find((each) => each.name === name),
        recorded.boots[name],
      );
      expect(rows).toHaveLength(4);
      for (const { count, error } of rows) expect(Math.abs(error), count).toBeLessThanOrEqual(0.2);
    },
  );

  // If the tier's kswapd ran as soon as it was woken, no demotion would fail, and there would be 19% too many.
  it('demotes as much as Linux into a full node', () => {
    const zipf = cases.find(({ name }) => name === 'tiered/zipf');
    const rows = rowsOf(zipf, recorded.boots[zipf.name]);
    expect(Math.abs(rows.find(({ count }) => count === 'demotions').error)).toBeLessThan(0.1);
  });

  // Were a demoted page a cost to its list, the preset would swap out 16% less than any boot.
  it('swaps out as much as Linux while a file streams through two nodes', () => {
    const scan = cases.find(({ name }) => name === 'tiered/file-scan');
    const [least] = recorded.boots[scan.name].toSorted((a, b) => a.pagesOut - b.pagesOut);
    const { pagesOut } = predict(scan, least, { kernel: { kswapdShares: false } });
    expect(Math.abs(pagesOut / least.pagesOut - 1)).toBeLessThan(0.08);
  });
});
