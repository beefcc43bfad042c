import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { budget } from './budget.js';
import { Cover } from './cover.js';
import { fence } from './fence.js';
import { numaBalancing } from './numa-balancing.js';

const machine = { pageBytes: 4096, l3Bytes: 10 * 4096, revokeSeconds: 1e-6 };

function start(strategy, changes) {
  const defaults = Object.entries(strategy.parameters).map(([key, each]) => [key, each.default]);
  return strategy.create({ ...Object.fromEntries(defaults), ...changes }, { machine });
}

/** `growth` is the pages of sectors that each writable page takes just before it is revoked. */
const tierWith = (freePages, writablePages = 0, growth = 0) => ({
  writablePages,
  hints: 0,
  freeBytes: () => freePages * 4096,
  revokeOldest() {
    if (this.writablePages === 0) return false;
    this.writablePages--;
    freePages -= growth;
    return true;
  },
  hintNext() {
    return ++this.hints > 0;
  },
});

it('fence refuses from block until utilization is down to resume', () => {
  const { demote } = start(fence);
  const answers = [0.94, 0.95, 0.94, 0.93, 0.94].map((utilization) => demote({ utilization }));
  expect(answers).toEqual(['read-only', 'refuse', 'refuse', 'read-only', 'read-only']);
});

it('numa-balancing scans 256 MiB a second, and keeps to its rate', () => {
  const placement = start(numaBalancing, { rate: 2 * 4096 });
  const tier = tierWith(0);
  for (const seconds of [0.5, 1, 1.5]) placement.tick({ seconds, usedPages: 1e6 }, tier);
  expect(tier.hints).toBe(65_536);
  const answers = [1, 1.1, 1.2, 2].map((seconds) =>
    placement.trap({ waitedSeconds: 0 }, { seconds }),
  );
  expect(answers).toEqual(['promote', 'promote', 'stay', 'promote']);
});

describe('cover', () => {
  it('revokes nothing while free sectors exceed the cache and the writable pages', () => {
    const tier = tierWith(111, 100);
    expect([new Cover(machine).take(tier), tier.writablePages]).toEqual([true, 100]);
  });

  it('revokes in batches until there is room', () => {
    const tier = tierWith(70, 100);
    expect([new Cover(machine).take(tier), tier.writablePages]).toEqual([true, 36]);
  });

  it('gains nothing by revoking pages that have used their whole cover', () => {
    const tier = tierWith(110, 100, 1);
    expect([new Cover(machine).take(tier), tier.writablePages]).toEqual([false, 0]);
  });
});

describe("the CPUs' caches", () => {
  /** Each right is used at once to add a page, which shows only after it has passed both caches. */
  function sectorsLeft(freePages, hostPages, coveredPages) {
    let granted = 0;
    const tier = tierWith(0);
    tier.freeBytes = () => (freePages - Math.max(0, granted - 10 - hostPages)) * 4096;
    const placement = start(budget, { thrash: 0, hot: 0, hostCache: coveredPages * 4096 });
    const view = { usedPages: 1, seconds: 0 };
    while (placement.trap({ waitedSeconds: 1, laterDemotions: 0 }, view, tier) === 'stay') {
      granted++;
      tier.writablePages++;
    }
    return freePages - granted;
  }

  it("overflow the device by all they hold, unless budget's hostCache covers them", () => {
    const pages = fc.integer({ min: 1, max: 100 });
    const property = fc.property(pages, pages, (hostPages, spare) => {
      const freePages = 10 + hostPages + spare;
      expect(sectorsLeft(freePages, hostPages, 0)).toBe(-hostPages);
      expect(sectorsLeft(freePages, hostPages, hostPages)).toBe(0);
    });
    fc.assert(property);
  });
});

describe('budget', () => {
  // A trap each microsecond on 6,400 pages: the usual wait is 6.4 ms, and the newest pages are 100.
  function answerAfter(laterDemotionsAt, waitedSeconds) {
    const placement = start(budget);
    const trap = (at, waitedSeconds) =>
      placement.trap(
        { waitedSeconds, laterDemotions: laterDemotionsAt(at) },
        { usedPages: 6400, seconds: at * 1e-6 },
        tierWith(1e6),
      );
    for (let at = 0; at < 5000; at++) trap(at, 1);
    return trap(5000, waitedSeconds);
  }
  const anyPage = (at) => (at * 101) % 6400;

  it('is a fence while the pages that promotions push out stay cold', () => {
    expect(answerAfter(() => 3000, 1)).toBe('promote');
  });

  it('lets a page stay once they trap like any other, unless it came back within 0.4 ms', () => {
    expect([answerAfter(anyPage, 5e-4), answerAfter(anyPage, 3e-4)]).toEqual(['stay', 'promote']);
  });

  it('spends a quarter of the time on revoking', () => {
    const tier = tierWith(0, 1000);
    start(budget).tick({ seconds: 2.001e-3 }, tier);
    expect(tier.writablePages).toBe(500);
  });
});
