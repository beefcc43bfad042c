import { renderSensitivity, renderSensitivityText, sensitivityVerdict } from '@mxtlab/report';
import { machinePresets, nothingMeasured, simulateAll } from '@mxtlab/simulator';
import fc from 'fast-check';
import { expect, it } from 'vitest';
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
    'It holds throughout that guarded completes every run; that paper completes every run is ' +
      'overturned by kernel.spinnerWake (250ms); that guarded is faster than paper (speed 1.77 as ' +
      'given, 0.85 to 1.88 where both complete) is overturned by swap.bandwidth (500MiB/s, 3GiB/s).',
  );
});

it('finds a death that takes two inputs together', async () => {
  const needsBoth = madeUp(({ pageClear, swap }) => ({
    seconds: 1,
    outcome: pageClear !== 'direct' && swap.queuePages !== 32 ? 'exhausted' : 'completed',
  }));
  const { right: study } = await sensitivity({}, { evaluate: needsBoth });
  expect(study.verdicts).toMatchObject([{ holds: false, overturnedBy: [] }]);
  expect(sensitivityVerdict(study)).toMatch(/^No verdict holds.* only on \d+ of 12 machines/);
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
