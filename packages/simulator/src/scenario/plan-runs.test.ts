import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { machinePresets } from '../presets/presets.js';
import { builtIns } from '../registry/registry.js';
import { decodeScenario } from './decode-scenario.js';
import { overlayScenario } from './overlay-scenario.js';
import { planRuns } from './plan-runs.js';
import { orThrow, plan } from './plan.fixture.js';

const MiB = 2 ** 20;
const labels = (key, scenario) => plan(scenario).map((run) => run[key]);

describe('an empty scenario', () => {
  it("is the paper's policy on fill, on the paper's machine", () => {
    const [run, ...more] = plan({});
    expect(more).toEqual([]);
    expect(run).toMatchObject({ workload: 'fill', policy: 'paper', machine: 'paper', seed: 1 });
    expect(run.setup).toMatchObject({
      machine: { physicalBytes: 512 * MiB, staticRatio: 2, l3Bytes: 32 * MiB },
      policy: {
        watermark: { values: { start: 0.85, target: 0.9 } },
        stall: { values: { stop: 0.9, start: 0.92 } },
      },
      fidelity: 'sizes',
      timeLimitSeconds: 86_400,
      sampleSeconds: 1,
    });
  });
});

describe('the matrix', () => {
  it('runs through machines, then workloads, then policies, then seeds', () => {
    const runs = plan({
      machines: ['paper', 'cxl'],
      workloads: ['fill', 'flip'],
      policies: ['paper', 'none'],
      seeds: [7, 3],
    });
    expect(runs).toHaveLength(16);
    expect([0, 1, 2, 4, 8].map((at) => Object.values(runs[at]).slice(0, 4).join(' '))).toEqual([
      'fill paper paper 7',
      'fill paper paper 3',
      'fill none paper 7',
      'flip paper paper 7',
      'fill paper cxl 7',
    ]);
  });

  it('labels each policy by how it departs from the named one', () => {
    expect(
      labels('policy', { stall: ['spin', 'none'], set: { 'stall.start': [0.92, 0.93] } }),
    ).toEqual(['paper', 'paper stall.start=0.93', 'paper stall=none']);
  });

  it('adds to a chosen label only what varies', () => {
    const tight = { label: 'tight', watermark: { target: 0.88 }, wake: { period: ['1ms', '5ms'] } };
    expect(labels('policy', { policies: [tight] })).toEqual([
      'tight wake.period=1ms',
      'tight wake.period=5ms',
    ]);
  });

  it('lays each of the machines over the common one, and "set" over both', () => {
    const runs = plan({
      machine: { physical: '64MiB', cpus: 2 },
      machines: [{ label: 'small', physical: '32MiB' }, { swap: { seek: '8ms' } }],
      set: { 'machine.cpus': 3 },
    });
    expect(runs.map((run) => run.machine)).toEqual([
      'small cpus=3',
      'paper physical=64MiB cpus=3 swap.seek=8ms',
    ]);
    expect(runs[0].setup.machine).toEqual({ ...machinePresets.paper.at(32 * MiB), cpus: 3 });
  });

  it("keeps a named policy's other values when one is changed", () => {
    const [{ setup }] = plan({ policy: { name: 'mxt-2001', stall: { start: 0.95 } } });
    expect(setup.policy.stall.values).toEqual({ stop: 0.93, start: 0.95 });
    expect(setup.policy.watermark.strategy.name).toBe('eater');
  });

  it('runs a repeated item once', () => {
    expect(plan({ policies: ['paper', 'Paper'], seeds: [1, 1] })).toHaveLength(1);
  });

  it('accepts every combination of built-in strategies', () => {
    const slots = ['watermark', 'zeroing', 'stall', 'reclaim', 'wake'];
    const names = slots.map((slot) =>
      builtIns.filter(({ kind }) => kind === slot).map((it) => it.name),
    );
    const all = labels('policy', Object.fromEntries(slots.map((slot, at) => [slot, names[at]])));
    expect(new Set(all).size).toBe(names.reduce((product, list) => product * list.length, 1));
  });

  it('lets a later layer pick an entry by its label', () => {
    const file = { policies: ['none', { label: 'tight', watermark: { target: 0.88 } }] };
    const layers = [file, { policies: ['tight'] }].map((it) => orThrow(decodeScenario(it)));
    const runs = orThrow(planRuns(layers.reduce(overlayScenario), builtIns));
    expect(runs.map((run) => run.setup.policy.watermark.values.target)).toEqual([0.88]);
  });
});

describe('a scenario', () => {
  it('means the same in any letter case and with any word separator', () => {
    const clean = {
      machine: { staticRatio: 3, pageClear: 'through-cache' },
      stall: { start: 0.93 },
    };
    const typed = {
      Machine: { static_ratio: '3', 'Page-Clear': 'Through Cache' },
      STALL: { Start: '93%' },
    };
    expect(plan(typed)).toEqual(plan(clean));
  });

  it('has a ratio of 1 by default when compression is off', () => {
    expect(plan({ machine: { compression: 'off' } })[0].setup.machine.staticRatio).toBe(1);
  });

  it('once resolved, resolves to itself', () => {
    const scenarios = fc.record({
      machine: fc.record({
        preset: fc.constantFrom('paper', 'cxl'),
        physical: fc.integer({ min: 1024, max: 2 ** 22 }).map((pages) => `${pages * 4}KiB`),
        staticRatio: fc.double({ min: 1, max: 8, noNaN: true }),
      }),
      policy: fc.constantFrom(
        ...builtIns.filter((it) => it.kind === 'policy').map((it) => it.name),
      ),
      workload: fc.constantFrom(
        ...builtIns.filter((it) => it.kind === 'workload').map((it) => it.name),
      ),
      seed: fc.maxSafeNat(),
    });
    fc.assert(
      fc.property(scenarios, (scenario) => {
        const runs = plan(scenario);
        expect(plan(JSON.parse(JSON.stringify(runs[0].scenario)))).toEqual(runs);
      }),
    );
  });

  it('of any shape is either planned or refused, without a throw', () => {
    const key = fc.constantFrom(
      ...'machine machines workloads policies set seeds name label plugin stall start swap size'.split(
        ' ',
      ),
      ...'codec processes phases do physical __proto__ constructor machine.l3 stall.start'.split(
        ' ',
      ),
    );
    const values = [
      'paper',
      'spin',
      'write',
      'toString',
      '8MiB',
      '50%',
      '',
      0.93,
      2,
      -1,
      NaN,
      null,
    ];
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        fc.constantFrom(...values),
        fc.array(tie('tree'), { maxLength: 2 }),
        fc.dictionary(key, tie('tree'), { maxKeys: 2 }),
      ),
    }));
    fc.assert(
      fc.property(fc.dictionary(key, tree, { maxKeys: 1 }), (scenario) => {
        const decoded = decodeScenario(scenario);
        const planned = decoded._tag === 'Right' ? planRuns(decoded.right, builtIns) : decoded;
        expect((planned.right ?? planned.left.message).length).toBeGreaterThan(0);
      }),
      { numRuns: 500 },
    );
  });
});
