import { orThrow } from '@mxtlab/simulator';
import { expect, it } from 'vitest';
import { goalOf } from './goal.js';
import { tune } from './tune.js';

/** The first 128 pages are cold. Each one after them is needed again at once, from the disk. */
const daemon = {
  ...{ slot: 'daemon', name: 'first', help: '' },
  parameters: { pages: { default: 16, unit: 'count', tune: [64, 256], help: '' } },
  create: ({ pages }) => ({
    periodSeconds: 0.1,
    tick: (_, memory) => memory.scan((page) => page < pages && memory.pageOut(page)),
  }),
};
const lap = [
  { do: 'read', from: 0.5 },
  { do: 'sleep', duration: '0.1s' },
];
const phases = [{ do: 'write' }, { do: 'repeat', times: 5, phases: lap }];
const scenario = {
  machine: { preset: 'server', dram: '4MiB', reserved: 0 },
  workload: { processes: [{ name: 'app', size: '1MiB', phases }] },
  daemon,
};

it('saves what it can within the bound, though more could be saved beyond it', async () => {
  const found = orThrow(await tune(scenario, { budget: 8, maxSlowdown: 0.001 }));
  const pagesOf = ({ changes }) => changes['daemon.pages'];
  expect([found.runs, found.goal]).toEqual([8, { kind: 'memory', maxSlowdown: 0.001 }]);
  expect(pagesOf(found.winners[0])).toBeLessThanOrEqual(128);
  expect(found.winners[0].score.daemon.saved).toBeGreaterThan(found.given.score.daemon.saved);
  expect(found.front.some((each) => pagesOf(each) > 128)).toBe(true);
  expect(found.scenario.policies.map((policy) => 'daemon' in policy)).toEqual([false, true, true]);
});

it('seeks speed on a tier, unless the daemon only demotes or a bound is given', () => {
  const tiered = [{ strategies: { placement: 'demote' } }];
  const kind = (options, promotedPages) =>
    goalOf(options, tiered, { daemon: { movedPages: 9, promotedPages } }).kind;
  expect([kind({}, 4), kind({}, 0), kind({ maxSlowdown: 0 }, 4)]).toEqual([
    'speed',
    'memory',
    'memory',
  ]);
});

it.each([
  [{ ...scenario, daemon: 'idle', machine: 'paper' }, { maxSlowdown: 0.1 }, /for a daemon/],
  [scenario, { goal: 'speed', maxSlowdown: 0.1 }, /not speed/],
  [{ ...scenario, timeLimit: '0.2s' }, {}, /no run time to measure/],
])('refuses what it cannot tune (%#)', async (given, options, message) => {
  expect((await tune(given, options)).left.message).toMatch(message);
});
