import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Bench } from '../bench.js';
import { guarding, paretoFront } from './aims.js';
import { check } from './check.js';
import { changesOf } from './knobs.js';
import { planTuning } from './plan.js';
import { searchSettings } from './search.js';
import { tune } from './tune.js';

const scenario = { machine: { physical: '8MiB', cpuSpeed: 0.1 }, workloads: ['flip'] };
const bench = new Bench();

it('keeps on the front exactly the survivors that nothing beats', () => {
  const score = fc.record({
    deaths: fc.constantFrom(0, 0, 0, 1),
    ...{ seconds: fc.nat(4), longestPauseSeconds: fc.nat(4), leastHeadroom: fc.nat(4) },
  });
  const distinct = fc.uniqueArray(fc.record({ score }), {
    selector: (c) => `${guarding.costs(c.score)}`,
  });
  fc.assert(
    fc.property(distinct, (candidates) => {
      const alive = candidates.filter(({ score }) => score.deaths === 0);
      const beats = ({ score: a }, { score: b }) =>
        a !== b &&
        a.seconds <= b.seconds &&
        a.longestPauseSeconds <= b.longestPauseSeconds &&
        a.leastHeadroom >= b.leastHeadroom;
      const front = paretoFront(candidates);
      expect(front).toEqual(alive.filter((each) => !alive.some((other) => beats(other, each))));
      const fastest = (some) => Math.min(...some.map(({ score }) => score.seconds));
      expect(fastest(guarding.winners(front))).toBe(fastest(alive));
    }),
  );
});

it("finds more headroom than the paper's settings, and checks on what it never saw", async () => {
  const options = { budget: 16, stressBudget: 4, check: ['drift'] };
  const { tuning, checks, checkedOn } = planTuning(scenario, options, bench);
  const tried = await searchSettings(tuning, bench);
  expect(tried).toHaveLength(16);
  const safest = paretoFront(tried).sort(
    (a, b) => b.score.leastHeadroom - a.score.leastHeadroom,
  )[0];
  expect(safest.score.leastHeadroom).toBeGreaterThan(tried[0].score.leastHeadroom);

  expect(checkedOn.map(({ workload, seed }) => `${workload} ${seed}`)).toEqual([
    'drift 2',
    'drift 3',
  ]);
  const { heldOut, stress } = await check(safest, checks, bench);
  expect([heldOut.runs, stress.runs]).toEqual([2, 4]);
});

it.each([
  [{ budget: 3 }, { seeds: 2 }, /each setting takes 2 runs; give 4 or more/],
  [{ budget: 9, check: ['flip'] }, {}, /flip: it is tuned on/],
  [{ budget: 9, check: ['flop'] }, {}, /flop/],
])('refuses %o before any run', async (options, more, message) => {
  const evaluate = () => expect.unreachable();
  const { left } = await tune({ ...scenario, ...more }, { ...options, evaluate });
  expect(left.message).toMatch(message);
});

it.each([
  [['stall.start'], ['stall.start']],
  [
    ['stall', 'watermark.slope'],
    ['stall.start', 'stall.stop', 'watermark.slope'],
  ],
])('moves only %j', async (only, moved) => {
  const { tuning } = planTuning({ ...scenario, timeLimit: '10ms' }, { only, budget: 12 }, bench);
  const tried = await searchSettings(tuning, bench);
  const changed = tried.flatMap(({ setting }) => Object.keys(changesOf(tuning.knobs, setting)));
  expect([tried.length, ...new Set(changed.sort())]).toEqual([12, ...moved]);
  for (const { policy } of tried) expect(policy.wake).toEqual(tuning.base.wake);
});

it('refuses to tune a parameter that the policy lacks', async () => {
  const { path, message } = (await tune(scenario, { only: ['watermark.kp'] })).left;
  expect([path, message]).toEqual([
    ['only'],
    expect.stringMatching(/no "watermark.kp".*watermark.target/),
  ]);
});

it('tunes a strategy that is given as an object', async () => {
  const parameters = { period: { default: 0.01, unit: 'seconds', help: '' } };
  const own = {
    slot: 'wake',
    name: 'own',
    parameters,
    create: ({ period }) => ({ pollSeconds: period }),
  };
  const fresh = new Bench();
  const given = { ...scenario, wake: { name: own, period: '5ms' }, timeLimit: '10ms' };
  const { tuning } = planTuning(given, { only: ['wake'], budget: 3 }, fresh);
  const tried = await searchSettings(tuning, fresh);
  expect([tried.length, tried[0].policy.wake]).toEqual([3, { name: 'own', period: '5ms' }]);
});
