import { strategies } from '@mxtlab/policies';
import { composeWorkload, workloads } from '@mxtlab/workloads';
import { describe, expect, it } from 'vitest';
import { run } from './run.fixture.js';

const MiB = 2 ** 20;
const stepping = (...steps) => ({
  name: 'mine',
  plan: () => ({ programs: [{ name: 'p', steps }] }),
});

describe('a faulty plug-in', () => {
  const late = (fault, sound) => () => (view) => (view.seconds < 0.5 ? sound : fault());
  const thrower = () => {
    throw new Error('oops');
  };

  it.each([
    ['watermark', late(() => ({ heldPages: NaN }), { heldPages: 0 }), /NaN for heldPages/],
    ['watermark', late(() => undefined, { heldPages: 0 }), /undefined for its decision/],
    ['zeroing', late(() => ({ backlogPages: -1 }), { backlogPages: 0 }), /-1 for backlogPages/],
    ['stall', late(thrower, {}), /^oops$/],
    ['stall', late(() => ({ speed: () => NaN }), {}), /NaN for speed/],
    ['stall', late(() => ({ spinn: true }), {}), /"spinn".*one of spin, speed/],
    ['stall', late(async () => ({}), {}), /a promise/],
  ])('in the %s slot fails with its name and the time (%#)', (slot, create, message) => {
    const { outcome, failure } = run('fill', 'paper', { slots: { [slot]: { name: 'x', create } } });
    expect(outcome).toBe('failed');
    expect(failure).toEqual({
      source: `${slot} strategy "x"`,
      seconds: expect.closeTo(0.5, 2),
      message: expect.stringMatching(message),
      // Only a throw has a stack of the plug-in's own.
      stack: message.test('oops')
        ? expect.stringMatching(/^.*run-machine\.test\.ts:\d+/)
        : undefined,
    });
  });

  it.each([
    [{ kind: 'sleep', seconds: NaN }, /NaN for seconds/],
    [{ kind: 'read', page: 0, pages: 1.5 }, /1.5 for pages/],
    [{ kind: 'write', page: 0, pages: 1, content: Int32Array.of(9999) }, /content id/],
    [{ kind: 'jump' }, /"jump" for a step's kind/],
  ])('that asks for %o fails as the workload', (step, message) => {
    const { failure } = run(stepping(step));
    expect(failure.source).toBe('workload "mine"');
    expect(failure.message).toMatch(message);
  });

  it('that steps for ever without taking time fails rather than hangs', () => {
    const phases = [{ do: 'repeat', times: Infinity, phases: [{ do: 'compute', seconds: 0 }] }];
    const { failure } = run(composeWorkload('loop', [{ name: 'p', size: { bytes: 1 }, phases }]));
    expect(failure.message).toMatch(/take no time/);
  });
});

it('reports the slowdown and pause of two processes that share a CPU', () => {
  const phases = [{ do: 'compute', seconds: 1 }];
  const work = composeWorkload('two', [{ name: 'p', size: { bytes: 1 }, copies: 2, phases }]);
  expect(run(work).processes).toEqual([
    {
      name: 'p',
      count: 2,
      leastProgress: expect.closeTo(0.5, 2),
      slowdown: expect.closeTo(2, 1),
      longestPauseSeconds: expect.closeTo(0.01, 4),
      references: 0,
    },
  ]);
});

it('stops at the time limit, and thins a long timeline', () => {
  const result = run(stepping({ kind: 'sleep', seconds: 1e6 }), 'paper', { timeLimitSeconds: 1e4 });
  expect([result.outcome, result.summary.seconds]).toEqual(['time-limit', 1e4]);
  expect(result.timeline.length).toBeGreaterThan(1000);
  expect(result.timeline.length).toBeLessThanOrEqual(2001);
  expect(result.processes[0].slowdown).toBeCloseTo(1, 6);
});

it('warns of a threshold beyond the sectors that the table leaves', () => {
  // At a ratio of 6, the table takes 6/64 of memory.
  expect(run('steady', 'paper', { machine: { staticRatio: 6 } }).notes).toEqual([
    "stall.start (0.92) can never be passed, because this machine's physical memory runs out at a utilization of 0.906.",
  ]);
});

it('says that no policy acted only when none did', () => {
  const acted = (workload, policy) => run(workload, policy).summary.policyActed;
  expect([acted('steady'), acted('flip', 'none'), acted('flip', 'guarded')]).toEqual([
    false,
    false,
    true,
  ]);
});

describe('every parameter moves a result', () => {
  const declared = (owner) =>
    Object.entries(owner.parameters ?? {}).map(([key, each]) => [owner.name, key, each, owner]);
  const moved = ({ default: value, unit }) =>
    unit === 'count'
      ? Math.ceil(value / 20) + Number(value === 1)
      : value * (unit === 'utilization' ? 0.5 : 0.01) || 0.5;
  const machine = { physicalBytes: 8 * MiB, cpuSpeed: 0.3 };
  const phases = [
    { do: 'write', to: 0.4, random: 0 },
    { do: 'write', from: 0.4, random: 1 },
  ];
  const sparse = composeWorkload('sparse', [{ name: 'p', size: { share: 0.8 }, phases }]);
  const effect = ({ summary, processes }) => JSON.stringify([summary, processes]);

  it.each(strategies.flatMap(declared))('%s %s', (name, key, parameter, { slot }) => {
    const differsOn = (workload) => {
      const under = (values) =>
        effect(run(workload, 'paper', { machine, slots: { [slot]: { name, ...values } } }));
      return under({}) !== under({ [key]: moved(parameter) });
    };
    expect(['fill-incompressible', 'churn', 'neighbour', 'fill', sparse].some(differsOn)).toBe(
      true,
    );
  });

  it.each(workloads.flatMap(declared))('workload %s %s', (name, key, parameter) => {
    const brief = { size: 0.2, duration: 0.5, rate: 4 };
    const short = { uniform: { passes: 1 }, zipf: { passes: 1 }, service: brief }[name];
    const under = (values) => effect(run(name, 'guarded', { values: { ...short, ...values } }));
    expect(under({ [key]: moved(parameter) })).not.toBe(under({}));
  });
});
