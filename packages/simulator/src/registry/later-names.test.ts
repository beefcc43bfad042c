import { expect, it } from 'vitest';
import { orThrow } from '../or-throw.js';
import { planScenario } from '../simulate.js';

const plan = (scenario, ...plugins) => orThrow(planScenario(scenario, { plugins }))[0];
const daemon = (name) => ({ slot: 'daemon', name, help: '', create: () => ({}) });

it.each(['senpai', 'cold-age', 'hot-pages', 'idle'])(
  "leaves a user's policy the name %s",
  (name) => {
    const own = { name, stall: 'none' };
    for (const run of [plan({ policy: own }), plan({ policy: name }, own)]) {
      expect([run.policy, run.strategies.stall, run.strategies.daemon]).toEqual([
        name,
        'none',
        undefined,
      ]);
    }
  },
);

it.each(['service', 'Service'])("leaves a user's workload the name %s", (name) => {
  const own = { name, help: '', plan: () => ({ programs: [] }) };
  expect(plan({ workload: 'service' }, own).setup.workload.workload).toBe(own);
});

it("takes a user's daemon where it is named, and not in a default or a built-in policy", () => {
  const [senpai, idle] = [daemon('senpai'), daemon('idle')];
  const chosen = (scenario) => plan(scenario, senpai, idle).setup.policy.daemon?.strategy;
  expect(chosen({ daemon: 'senpai' })).toBe(senpai);
  expect(chosen({ policy: 'senpai' })).not.toBe(senpai);
  expect(chosen({})).toBeUndefined();
});

it('amends the built-in policy where its daemon is given values, and runs service by default', () => {
  const { policy, workload } = plan({ policy: { name: 'senpai', daemon: { period: '1s' } } });
  expect([policy, workload]).toEqual(['senpai daemon.period=1s', 'service']);
});
