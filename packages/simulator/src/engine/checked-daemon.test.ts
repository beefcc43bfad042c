import { describe, expect, it } from 'vitest';
import { checkConformance } from '../conformance/check-conformance.js';
import { simulateOrThrow } from '../or-throw.js';

const daemonOf = (tick, more = {}) => ({
  ...{ slot: 'daemon', name: 'mine', help: '' },
  create: () => ({ periodSeconds: 1, tick, ...more }),
});

/** It writes 256 pages, and sleeps through four ticks. */
const phases = [{ do: 'write' }, { do: 'sleep', duration: '4.5s' }];
const workload = { processes: [{ name: 'app', size: '1MiB', phases }] };
const machine = { preset: 'server', dram: '4MiB', reserved: 0 };
const run = (daemon, changes = {}, options = {}) =>
  simulateOrThrow({ machine, workload, daemon, ...changes }, options);
const warnings = ({ notes }) => notes.filter((note) => note.startsWith('Warning'));

describe('a daemon', () => {
  it('is heard with no controller, and its orders are counted, logged and averaged', () => {
    const lines = [];
    const half = daemonOf(({ seconds }, memory) => {
      if (seconds === 2) memory.scan((page) => page < 128 && memory.pageOut(page));
    });
    const result = run(half, {}, { onDecision: (line) => lines.push(line) });
    const { daemon, policyActed, meanDramBytes } = result.summary;
    expect(daemon).toMatchObject({ ticks: 4, orderedPages: 128, reclaimedPages: 128 });
    expect([policyActed, result.daemonPeriodSeconds, warnings(result)]).toEqual([true, 1, []]);
    expect(meanDramBytes / 2 ** 20).toBeCloseTo((1 * 2 + 0.5 * 2.5) / 4.5, 2);
    const logged = lines.map(({ seconds, view, decision }) => [
      seconds,
      view.reclaimedPages,
      decision.pageOut,
    ]);
    expect(logged).toEqual([
      [1, 0, 0],
      [2, 0, 128],
      [3, 128, 0],
    ]);
  });

  it('leaves no trace when it is idle', () => {
    expect(JSON.stringify(run('idle'))).not.toContain('daemon');
  });

  it.each([
    [daemonOf(() => {}, { periodSeconds: 60 }), /never woke: its period, 60s, is longer/],
    [daemonOf(() => {}), /never ordered a page moved/],
    [daemonOf((_, memory) => memory.scan(memory.promote)), /none could be carried out/],
  ])('that moves nothing gets a warning that says why (%#)', (daemon, warning) => {
    const result = run(daemon);
    expect(warnings(result)).toEqual([expect.stringMatching(warning)]);
    expect(result.summary.policyActed).toBe(false);
  });
});

it("warns of any strategy's period that is longer than the run, if the machine hears it", () => {
  const tiered = { preset: 'tiered', installed: '8MiB' };
  const under = (period, on = tiered) =>
    warnings(run(undefined, { machine: on, placement: { name: 'numa-balancing', period } }));
  expect(under('5s')).toEqual([
    expect.stringContaining('placement.period of "numa-balancing", 5s'),
  ]);
  expect([under('4s'), under('5s', machine)]).toEqual([[], []]);
});

describe('a fault in a daemon fails its run', () => {
  it.each([
    [{ periodSeconds: 1e-5 }, /periodSeconds/],
    [{ periodSeconds: Infinity }, /periodSeconds/],
    [{ period: 1 }, /"period" for a key/],
    [{ tick: 3 }, /a function/],
    [{ tick: async (_, memory) => memory.reclaim(await 1) }, /cannot be async/],
  ])('in what it creates (%#)', (made, message) => {
    expect(run(daemonOf(() => {}, made)).failure).toMatchObject({
      source: 'daemon strategy "mine"',
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [(memory) => memory.whereIs(1e9), /whereIs was given 1000000000/],
    [
      (memory, view) => {
        while (view.usedPages > 0) memory.reclaim(1);
      },
      /after tick returns/,
    ],
  ])('in a call, with its own line (%#)', (call, message) => {
    const { failure } = run(daemonOf((view, memory) => call(memory, view)));
    expect(failure).toMatchObject({ source: 'daemon strategy "mine"', seconds: 1 });
    expect(failure.message).toMatch(message);
    expect(failure.stack).toContain('checked-daemon.test.ts');
  });
});

it('takes memory back when the tick is over', () => {
  let kept;
  run(daemonOf((_, memory) => (kept = memory)));
  expect(() => kept.reclaim(1)).toThrow(/outside the daemon's tick/);
});

it('checks a daemon for many of its own periods, however long they are', () => {
  const check = (tick) =>
    checkConformance(daemonOf(tick, { periodSeconds: 100 }), { scenario: { machine } });
  expect(check(({ seconds }, memory) => memory.reclaim(1000 - seconds))).toEqual([
    expect.stringMatching(/failed at 1100.000 s: memory.reclaim was given -100/),
  ]);
});
