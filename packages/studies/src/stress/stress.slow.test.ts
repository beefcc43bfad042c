import { seededRandom } from '@mxtlab/workloads';
import { writeComposedWorkload } from '@mxtlab/simulator';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bench } from '../bench.js';
import { shrink } from '../search/shrink.js';
import { drawn } from '../search/traits.js';
import { attackProcesses } from './attack-processes.js';
import { attackShrinking } from './attack-shrinking.js';
import { attackTraits, tierAttackTraits } from './attack.js';
import { stress } from './stress.js';
import { victimsOf } from './victims.js';

const bench = new Bench();
const machine = { physical: '8MiB' };
const guarded = { watermark: 'guarded', stall: 'guarded', reclaim: 'guarded', wake: 'guarded' };
const randomAttack = (random) => drawn(attackTraits, random);
const stressed = async (policy, budget, seed = 1) =>
  (await stress({ machine, policy, seed }, { budget })).right;

// The flaws are planted in a policy that holds, so each is the cause of what is found.
describe('within 200 runs it breaks', () => {
  const tooHigh = { name: 'proportional', setpoint: 0.95, limit: 0.965 };
  it.each([
    ['no policy', 'none', 200],
    ['a slow poll', { ...guarded, wake: { name: 'poll', period: '200ms' } }, 200],
    ['a stall that starts too high', { ...guarded, stall: tooHigh }, 200],
    // Nearly any attack livelocks it, and each livelock takes a second to sit out.
    ['a policy that never zeroes', { ...guarded, zeroing: 'on-allocate' }, 2],
  ])('%s', async (_, policy, budget) => {
    const { runs, failures, worst, explanation } = await stressed(policy, budget);
    expect(runs).toBeLessThanOrEqual(budget);
    expect(failures).toBeGreaterThan(0);
    expect(['exhausted', 'livelock']).toContain(worst.outcome);
    expect(explanation.join(' ')).toMatch(/MiB filled in|no work was done/);
    expect(await bench.run(worst.scenario)).toEqual([worst]);
  });
});

it('spends the whole budget on a policy that holds, and repeats itself from the seed', async () => {
  const findings = await stressed(guarded, 20);
  expect(findings).toMatchObject({ runs: 20, failures: 0, foundAtRun: undefined });
  expect(findings.worst.summary.leastHeadroom).toBeGreaterThan(0);
  expect(await stressed(guarded, 20)).toEqual(findings);
  expect(await stressed(guarded, 20, 2)).not.toEqual(findings);
});

it('draws only attacks that a scenario can hold', () => {
  const [victim] = victimsOf(bench.plan({ machine }));
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const processes = attackProcesses(randomAttack(seededRandom(seed)), victim);
      const workloads = [writeComposedWorkload('attack', processes)];
      expect(bench.plan({ machine, workloads })).toHaveLength(1);
    }),
  );
});

describe('on a tier', () => {
  const machine = { preset: 'tiered', installed: '8MiB' };
  const stressed = async (policy, budget) => (await stress({ machine, policy }, { budget })).right;

  it('draws only attacks that a scenario can hold', () => {
    const [victim] = victimsOf(bench.plan({ machine }));
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const processes = attackProcesses(drawn(tierAttackTraits, seededRandom(seed)), victim);
        const workloads = [writeComposedWorkload('attack', processes)];
        expect(bench.plan({ machine, workloads })).toHaveLength(1);
      }),
    );
  });

  it('breaks a fence that gives rights away uncovered, by writing to demoted pages', async () => {
    const create = () => ({
      demote: ({ utilization }) => (utilization < 0.8 ? 'read-only' : 'refuse'),
      trap: () => 'stay',
    });
    const plugins = [{ slot: 'placement', name: 'lax', help: '', create }];
    const policy = { name: 'budget', placement: 'lax' };
    const { worst } = (await stress({ machine, policy }, { budget: 40, plugins })).right;
    expect(worst.outcome).toBe('exhausted');
    expect(worst.summary.writeFaults).toBeGreaterThan(100);
  });

  it('does not break budget', async () => {
    expect(await stressed('budget', 16)).toMatchObject({ runs: 16, failures: 0 });
  });
});

it('shrinks an attack to the traits that its failure needs', async () => {
  const found = { ...randomAttack(seededRandom(1)), rate: 1, processes: 4, bursts: 8 };
  const smallest = await shrink(
    found,
    attackShrinking,
    async ({ rate, processes }) => rate > 0.3 && processes > 1,
  );
  expect(smallest).toMatchObject({ processes: 4, bursts: 1, fileSize: 0, coldSize: 0 });
  expect(smallest.rate).toBeGreaterThan(0.3);
  expect(smallest.rate).toBeLessThan(0.3 / 0.85 + 0.01);
});

it.each([
  [{ policies: ['paper', 'none'] }, {}, ['policy'], /one policy, but 2 were given/],
  [{}, { budget: 0 }, ['budget'], /give 1 or more/],
  [{ policy: 'papr' }, {}, ['policy'], /did you mean "paper"/],
])('refuses %o with %o', async (scenario, options, path, message) => {
  const { left } = await stress(scenario, options);
  expect(left).toEqual({ path, message: expect.stringMatching(message) });
});
