import { orThrow } from '@mxtlab/simulator';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seededRandom } from '@mxtlab/workloads';
import { drawn } from '../search/traits.js';
import { longJobProcesses, longJobTraits } from './long-job.js';
import { findSlowdown } from './slowdown.js';

const machine = { preset: 'zram', dram: '4MiB' };
const search = (periodSeconds, tick) => {
  const daemon = { slot: 'daemon', name: 'mine', create: () => ({ periodSeconds, tick }) };
  return findSlowdown({ machine, daemon }, { budget: 3 });
};

it('breeds jobs that last for at least half of the periods that they are meant to', () => {
  const restOf = (phases) =>
    phases.reduce(
      (sum, it) => sum + (it.phases ? it.times * restOf(it.phases) : (it.seconds ?? 0)),
      0,
    );
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 4, max: 128 }), (seed, mostPeriods) => {
      const job = drawn(longJobTraits, seededRandom(seed));
      const scale = { homeBytes: 2 ** 20, cpus: 1, periodSeconds: 3, mostPeriods };
      const periods = restOf(longJobProcesses(job, scale)[0].phases) / 3;
      expect(periods).toBeGreaterThanOrEqual(Math.min(job.periods, mostPeriods) / 2);
      expect(periods).toBeLessThanOrEqual(mostPeriods);
    }),
  );
});

it('finds a loss to a daemon whose period is in its code alone', async () => {
  const found = orThrow(await search(7, (_, memory) => memory.scan(memory.pageOut)));
  expect([found.runs, found.daemon]).toEqual([3, { woke: 1, acted: 1 }]);
  expect(found.worst.slowdown).toBeGreaterThan(1);
  expect(found.worst.baseline.strategies.daemon).toBeUndefined();
});

it('tells a daemon that never acts from one that costs nothing', async () => {
  const { daemon, worst } = orThrow(await search(1, () => {}));
  expect([daemon, worst]).toEqual([{ woke: 1, acted: 0 }, undefined]);
  expect((await search(86_400, () => {})).left.message).toMatch(/no time to act/);
});
