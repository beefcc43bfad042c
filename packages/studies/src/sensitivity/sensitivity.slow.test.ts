import { renderSensitivity, renderSensitivityText, sensitivityVerdict } from '@mxtlab/report';
import { machinePresets, nothingMeasured, simulateAll } from '@mxtlab/simulator';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bench } from '../bench.js';
import { planSensitivity, sensitivity } from './sensitivity.js';

const bench = new Bench();
const MiB = 2 ** 20;

/** Makes up each run from its machine, so that the right answer is arithmetic. */
const madeUp = (runOf) => async (scenario) =>
  bench.plan(scenario).map(({ setup, ...run }) => {
    const { seconds, outcome = 'completed' } = runOf(setup.machine, run);
    const summary = { ...nothingMeasured.summary, seconds, policyActed: true };
    return { ...nothingMeasured, ...run, outcome, summary };
  });

// The rival pages half as much and computes a fifth longer; paper dies with late spinners.
const evaluate = madeUp(({ swap, kernel }, { policy }) => {
  const paging = (100 * MiB) / swap.bytesPerSecond;
  if (policy !== 'paper') return { seconds: 1.2 + paging / 2 };
  const isLate = kernel.spinnerWakeSeconds > 0.2;
  return { seconds: 1 + paging, outcome: isLate ? 'exhausted' : 'completed' };
});

it('names the inputs that reverse each verdict, and no others', async () => {
  const { right: study } = await sensitivity({ policy: 'guarded' }, { evaluate, samples: 0 });
  const pointsOf = (wanted) =>
    study.inputs.find(({ key }) => key === wanted).points.filter((it) => it.policy === 'guarded');
  expect(pointsOf('swap.bandwidth').map(({ value, speed }) => [value, speed])).toEqual(
    [5, 10, 25, 100, 500, 3072].map((rate) => [
      rate === 3072 ? '3GiB/s' : `${rate}MiB/s`,
      expect.closeTo((1 + 100 / rate) / (1.2 + 50 / rate), 9),
    ]),
  );
  expect(pointsOf('kernel.spinnerWake').at(-1)).toMatchObject({ speed: null, died: 0 });
  expect(sensitivityVerdict(study)).toBe(
    'At every value that was tried, guarded completes every run. On the machine as given, paper ' +
      'completes every run, but that is overturned when kernel.spinnerWake is 250ms. On the machine ' +
      'as given, guarded is faster than paper (speed 1.77 as given, and 0.85 to 1.88 wherever both ' +
      'policies complete), but that is overturned when swap.bandwidth is 500MiB/s or 3GiB/s.',
  );
});

it('finds a death that takes two inputs together', async () => {
  const needsBoth = madeUp(({ pageClear, swap }) => ({
    seconds: 1,
    outcome: pageClear !== 'direct' && swap.queuePages !== 32 ? 'exhausted' : 'completed',
  }));
  const { right: study } = await sensitivity({}, { evaluate: needsBoth });
  expect(study.verdicts).toMatchObject([{ holds: false, overturnedBy: [] }]);
  expect(sensitivityVerdict(study)).toMatch(/^No verdict holds.* only on \d+ of the 12 machines/);
});

it('gives the speed that a comparison on that machine gives', async () => {
  const scenario = {
    machine: { physical: '8MiB', cpuSpeed: 0.1 },
    workload: 'flip',
    policies: ['paper', 'guarded'],
  };
  const { right: study } = await sensitivity(scenario, { inputs: ['machine.swap.queue'] });
  const { value, speed } = study.inputs[0].points.at(-1);
  const [paper, guarded] = simulateAll({ ...scenario, set: { 'machine.swap.queue': value } }).right;
  expect([value, speed]).toEqual([
    256,
    expect.closeTo(paper.summary.seconds / guarded.summary.seconds, 9),
  ]);
});

it('can build every machine of every preset, and moves one input at a time', async () => {
  const presets = fc.constantFrom(...Object.keys(machinePresets));
  const property = fc.asyncProperty(presets, fc.nat(), async (preset, seed) => {
    const { scenario, design } = (await planSensitivity({ machine: preset, seed })).right;
    expect(design.notes).toEqual([]);
    const words = ({ label, ...machine }) => JSON.stringify(machine).split(',');
    const [given, ...varied] = scenario.machines.map(words);
    for (const machine of varied.slice(0, -design.together.length)) {
      expect(machine.filter((word, at) => word !== given[at])).toHaveLength(1);
    }
    for (const { key, points } of design.inputs) {
      expect(new Set(design.together.map(({ values }) => values[key])).size).toBe(points.length);
    }
  });
  await fc.assert(property, { numRuns: 12 });
});

it('says which values it left out as impossible', async () => {
  const machine = { preset: 'cxl', sectorSize: '2KiB' };
  const { design } = (await planSensitivity({ machine }, { inputs: ['lineSize'] })).right;
  expect(design.notes).toEqual([expect.stringContaining('lineSize=1KiB')]);
});

it("keeps a user's label as text, and within 80 columns", async () => {
  const label = '</svg><script>alert(1)</script>\x1b[2J';
  const { right: study } = await sensitivity({ policy: { name: 'guarded', label } }, { evaluate });
  expect(renderSensitivity(study)).not.toContain('<script>alert');
  for (const line of renderSensitivityText(study).split('\n'))
    expect(line).toMatch(/^[ -~]{0,80}$/);
});

describe("a workload's assumed inputs", () => {
  const own = (name, range = [1, 4]) => ({
    name,
    help: '',
    parameters: {
      laps: { default: 2, max: 10, range, help: '' },
      size: { default: 1, help: '' },
    },
    plan: () => ({ programs: [] }),
  });
  // The rival takes 3 s however many laps there are, and paper a second for each.
  const byLaps = (plugins) => async (scenario) =>
    new Bench({ plugins }).plan(scenario).map(({ setup, ...run }) => {
      const seconds = run.policy === 'paper' ? setup.workload.values.laps : 3;
      const summary = { ...nothingMeasured.summary, seconds, policyActed: true };
      return { ...nothingMeasured, ...run, outcome: 'completed', summary };
    });
  const studyOf = (workloads, inputs, plugins = [own('a'), own('b', [8])]) =>
    sensitivity({ workloads, policy: 'guarded' }, { plugins, inputs, evaluate: byLaps(plugins) });
  const speeds = ({ inputs }) =>
    inputs.at(-1).points.flatMap((it) => (it.policy === 'paper' ? [] : [[it.value, it.speed]]));
  const near = (pairs) => pairs.map(([value, speed]) => [value, expect.closeTo(speed, 9)]);

  it('are varied alone and with the machine’s, even one that the scenario sets', async () => {
    const { right: study } = await studyOf(
      [{ name: 'a', laps: 6 }],
      ['swap.queue', 'workload.laps'],
    );
    expect(speeds(study)).toEqual(near([1, 2, 4, 6].map((laps) => [laps, laps / 3])));
    expect(sensitivityVerdict(study)).toContain(
      'is overturned when workload.laps is 1 or 2, and on',
    );
    for (const { values, points } of study.together) {
      expect(points.at(-1).speed).toBeCloseTo(values['workload.laps'] / 3, 9);
    }
  });

  it('are one input across workloads, each of which keeps to its own range', async () => {
    const { right: study } = await studyOf(['a', { name: 'b', laps: 8 }], ['workload.laps']);
    const laps = [
      ['as given', 2 * 8],
      [1, 1 * 8],
      [2, 2 * 2],
      [4, 4 * 8],
      [8, 2 * 8],
    ];
    expect(speeds(study)).toEqual(near(laps.map(([value, both]) => [value, Math.sqrt(both) / 3])));
  });

  it('are left out of a plan unless its host will run them', async () => {
    const { right: plan } = await planSensitivity({ workload: 'zipf' }, { samples: 0 });
    expect(plan.further).toBeUndefined();
    expect(plan.design.inputs.filter(({ key }) => key.startsWith('workload'))).toEqual([]);
  });

  it.each([
    [[11], /parameters\.laps\.range.*10/],
    [['4'], /parameters\.laps\.range.*like the default/],
    [4, /parameters\.laps\.range.*a list/],
  ])('refuse the range %j', async (range, message) => {
    expect((await studyOf(['a'], undefined, [own('a', range)])).left.message).toMatch(message);
  });

  it('do not include a parameter with no range', async () => {
    const { left } = await studyOf(['a'], ['workload.size']);
    expect(left.message).toMatch(/"workload.size" is no uncertain input.*workload\.laps$/);
  });
});

it('judges a policy with a daemon by the memory that it saves and by its slowdown', async () => {
  const daemon = { slot: 'daemon', name: 'trim', create: () => ({ periodSeconds: 1, tick() {} }) };
  const plugins = [daemon];
  // It saves 44% less the incompressible share, and costs 1% for each 0.2 of drift.
  const evaluate = async (scenario) =>
    new Bench({ plugins }).plan(scenario).map(({ setup, ...run }) => {
      const { incompressible, drift } = setup.workload.values;
      const trims = Number(run.policy !== 'paper');
      const meanDramBytes = 1000 * (1 - trims * (0.44 - incompressible));
      const summary = {
        ...nothingMeasured.summary,
        seconds: 100 + trims * 5 * drift,
        meanDramBytes,
      };
      return { ...nothingMeasured, ...run, outcome: 'completed', summary };
    });
  const scenario = {
    machine: 'zram',
    workload: 'service',
    policy: { label: 'trim', daemon: 'trim' },
  };
  const inputs = ['workload.incompressible', 'workload.drift'];
  const { right: study } = await sensitivity(scenario, { plugins, evaluate, inputs, samples: 0 });
  expect(sensitivityVerdict(study).split('. On the machine as given, ').slice(1)).toEqual([
    'trim saves over 5% of memory (29.0% as given, and 4.0 to 44.0% over all the values tried), ' +
      'but that is overturned when workload.incompressible is 0.4',
    'trim is within 1% of the run time of paper (slowdown 0.500% as given, and 0.000 to 2.500% over ' +
      'all the values tried), but that is overturned when workload.drift is 0.5.',
  ]);
  for (const line of renderSensitivityText(study).split('\n')) expect(line).toMatch(/^.{0,80}$/);
  expect(renderSensitivity(study).match(/<figcaption>trim[^<]*/g)).toEqual([
    '<figcaption>trim: what moves its memory saved (%)',
    '<figcaption>trim: what moves its slowdown (%)',
  ]);
});
