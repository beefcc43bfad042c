import { defineStrategy, strategies } from '@mxtlab/policies';
import { describe, expect, it } from 'vitest';
import { simulateOrThrow } from '../or-throw.js';

const MiB = 2 ** 20;
const small = { machine: { physical: '16MiB' }, workload: 'flip' };
const mine = (slot, create) => defineStrategy({ slot, name: 'mine', help: '', create });
const spin = strategies.find(({ name }) => name === 'spin');
const measured = ({ policy, strategies, scenario, ...rest }) => rest;
const withoutProbes = (result) =>
  JSON.parse(JSON.stringify(result, (key, it) => (key === 'probes' ? undefined : it)));

function decided(scenario) {
  const decisions = [];
  const result = simulateOrThrow(scenario, { onDecision: (each) => decisions.push(each) });
  return { result, decisions, of: (slot) => decisions.filter((each) => each.slot === slot) };
}

describe('a probe', () => {
  const probing = (show) =>
    mine('watermark', (_, { probe }) => {
      const shown = show(probe);
      return (view) => (shown(view), { heldPages: 0 });
    });
  const run = (show, more) =>
    simulateOrThrow({ ...small, watermark: probing(show), stall: 'none', ...more });

  it('gives each sample the value that it was last shown, and changes nothing else', () => {
    const result = run((probe) => (view) => probe('clock')(view.seconds));
    expect(result.timeline[0].probes).toBeUndefined();
    for (const { seconds, probes } of result.timeline.slice(1)) {
      // The policy is polled every 10 ms.
      expect(seconds - probes.clock).toBeGreaterThanOrEqual(0);
      expect(seconds - probes.clock).toBeLessThan(0.0101);
    }
    expect(withoutProbes(result)).toEqual(withoutProbes(run(() => () => {})));
  });

  it('leaves out a value that JSON cannot hold, and says so', () => {
    const { timeline, notes, outcome } = run((probe) => () => [probe('a')(NaN), probe('b')(true)]);
    expect([outcome, timeline.at(-1).probes]).toEqual(['exhausted', { b: 1 }]);
    expect(notes).toEqual(['Warning: the probe "a" was shown NaN, which is not plotted.']);
  });

  it("keeps two slots' probes of one name apart", () => {
    const stall = mine('stall', (_, { probe }) => (probe('x')(2), () => ({})));
    const { timeline } = run((probe) => (probe('x')(1), () => {}), { stall });
    expect(timeline.at(-1).probes).toEqual({ x: 1, 'stall.x': 2 });
  });
});

describe('the decisions', () => {
  it.each([
    { ...small, policy: 'guarded' },
    { ...small, stall: 'none' },
    {
      machine: { preset: 'tiered', installed: '16MiB' },
      workload: 'cold-overwrite',
      policy: 'budget',
    },
  ])('change no result, and are given only when they change (%#)', (scenario) => {
    const { result, decisions } = decided(scenario);
    expect(result).toEqual(simulateOrThrow(scenario));
    const last = new Map();
    for (const { slot, decision } of decisions) {
      const source = slot === 'placement' ? Object.keys(decision)[0] : slot;
      if (last.get(source) === JSON.stringify(decision)) expect.fail(`${slot} is repeated`);
      last.set(source, JSON.stringify(decision));
    }
    expect([...last.keys()]).toEqual(
      expect.arrayContaining(['wake', 'watermark', 'zeroing', 'stall']),
    );
  });

  it("have the view from which the paper's equation gives each answer", () => {
    const { of } = decided(small);
    const raised = of('watermark').filter(({ decision }) => decision.heldPages > 0);
    const offsets = raised.map(({ view: { freePages, usedPages, utilization }, decision }) => {
      const T = freePages + usedPages;
      return T - Math.floor((usedPages * 0.9) / utilization) - decision.heldPages;
    });
    // What is left over is the boot watermark, which never moves.
    expect([raised.length > 10, new Set(offsets).size]).toEqual([true, 1]);
    const [, on, off] = of('stall');
    expect([on.decision, on.view.utilization > 0.92, off.view.utilization < 0.9]).toEqual([
      { spin: true },
      true,
      true,
    ]);
  });

  it('ask a speed once for each process, and give it by process', () => {
    let [polls, asked] = [0, 0];
    const stall = mine('stall', () => () => (polls++, { speed: () => (asked++, 0.5) }));
    const [{ view, decision }] = decided({ ...small, stall, timeLimit: '100ms' }).of('stall');
    expect([asked, decision]).toEqual([polls, { speed: { [view.processes[0].id]: 0.5 } }]);
  });

  it('leave out the slots that a machine with no controller never consults', () => {
    const { decisions } = decided({
      machine: { preset: 'zram', dram: '8MiB' },
      workload: { name: 'flip', size: 1.2 },
    });
    expect(new Set(decisions.map(({ slot }) => slot))).toEqual(new Set(['reclaim']));
  });
});

describe('the last moments', () => {
  it('are not kept of a run that completes', () => {
    expect(simulateOrThrow(small).lastMoments).toBeUndefined();
  });

  it.each(['paper', 'cxl'])(
    'follow the last climb on %s in steps of under 1%%, in order',
    (preset) => {
      const { timeline, lastMoments } = simulateOrThrow({
        ...small,
        machine: { preset, physical: '16MiB' },
        policy: 'none',
      });
      const climb = timeline.filter(({ seconds }) => seconds >= lastMoments.climbSeconds);
      const steps = (key) => climb.slice(1).map((sample, at) => sample[key] - climb[at][key]);
      expect(climb.at(-1).utilization - climb[0].utilization).toBeGreaterThanOrEqual(0.15);
      expect(Math.max(...steps('utilization'))).toBeLessThan(0.01);
      expect(Math.min(...steps('seconds'))).toBeGreaterThan(0);
      // One process ran, so all new sectors are its own.
      const [{ name, chargedBytes }] = lastMoments.growth;
      expect(name).toBe('flip');
      expect(chargedBytes / MiB).toBeCloseTo(
        (climb.at(-1).physicalBytes - climb[0].physicalBytes) / MiB,
        1,
      );
    },
  );

  it('have every poll of a slow death', () => {
    const phases = [{ do: 'write', random: 1, rate: '256KiB/s' }];
    const workload = { processes: [{ name: 'slow', size: '90%', phases }] };
    const { timeline, summary } = simulateOrThrow({ ...small, workload, policy: 'none' });
    const times = timeline
      .map(({ seconds }) => seconds)
      .filter((seconds) => seconds > summary.seconds - 2);
    expect(summary.seconds).toBeGreaterThan(30);
    expect(Math.max(...times.slice(1).map((seconds, at) => seconds - times[at]))).toBeLessThan(
      0.0101,
    );
  });

  it('say that spinners were due after the end, when they wake too slowly', () => {
    const machine = { physical: '16MiB', kernel: { spinnerWake: '50ms' } };
    const { summary, lastMoments } = simulateOrThrow({ ...small, machine });
    const { askedSeconds, dueSeconds, tookHoldSeconds } = lastMoments.actions.find(
      ({ kind }) => kind === 'spin',
    );
    expect(dueSeconds - askedSeconds).toBeCloseTo(0.05, 4);
    expect([tookHoldSeconds, dueSeconds > summary.seconds]).toEqual([undefined, true]);
  });

  it("say that a throttle held after the machine's stop delay", () => {
    const machine = { physical: '16MiB', kernel: { stopDelay: '7ms' } };
    const stall = mine('stall', () => (view) => (view.seconds < 0.1 ? {} : { speed: () => 0.9 }));
    const { lastMoments } = simulateOrThrow({ ...small, machine, watermark: 'fixed', stall });
    const [{ kind, askedSeconds, tookHoldSeconds }] = lastMoments.actions;
    expect([kind, askedSeconds, tookHoldSeconds]).toEqual([
      'slow',
      expect.closeTo(0.1, 4),
      expect.closeTo(0.107, 4),
    ]);
  });

  it('count a hold that never bit as an action, and the policy as having acted', () => {
    const watermark = mine('watermark', () => () => ({ heldPages: 100 }));
    const { summary, lastMoments } = simulateOrThrow({ ...small, watermark, stall: 'none' });
    expect([summary.policyActed, lastMoments.actions]).toEqual([
      true,
      [{ kind: 'hold', askedSeconds: 0 }],
    ]);
    expect(lastMoments.freeBytes).toBeGreaterThan(summary.peakHeldBytes);
  });
});

it.each([
  [
    'watermark',
    { heldPages: -5 },
    { heldPages: 0 },
    /^Warning: the watermark strategy "mine" gave a negative heldPages/,
  ],
  [
    'stall',
    { speed: () => 2 },
    { speed: () => 1 },
    /^Warning: the stall strategy "mine" gave a speed outside/,
  ],
])(
  'warns once of an invalid %s answer that a release accepted, and runs as that did',
  (slot, invalid, valid, warning) => {
    const [warned, plain] = [invalid, valid].map((answer) =>
      measured(
        simulateOrThrow({
          ...small,
          stall: spin,
          [slot]: mine(slot, () => () => answer),
          timeLimit: '300ms',
        }),
      ),
    );
    expect(warned).toEqual({ ...plain, notes: [expect.stringMatching(warning)] });
  },
);
