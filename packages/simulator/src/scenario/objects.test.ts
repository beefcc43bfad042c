import { mxt } from '@mxtlab/compressor';
import { definePolicy, defineStrategy, strategies } from '@mxtlab/policies';
import { workloads } from '@mxtlab/workloads';
import { expect, it } from 'vitest';
import { orThrow, ScenarioRefusedError, simulateOrThrow } from '../or-throw.js';
import { builtIns, extendRegistry } from '../registry/registry.js';
import { planScenario } from '../simulate.js';
import { orThrow as accepted, plan as planFile } from './plan.fixture.js';

const pid = defineStrategy({
  ...{ slot: 'watermark', name: 'pid', help: '' },
  parameters: { kp: { default: 4, help: '' } },
  create: () => () => ({ heldPages: 0 }),
});
const policy = definePolicy({ name: 'mine', watermark: { name: pid, kp: 8 } });
const plan = (scenario, plugins) => orThrow(planScenario(scenario, { plugins }));
const labels = (scenario, plugins) => plan(scenario, plugins).map((run) => run.policy);

it.each([
  [{ watermark: { name: pid, kp: 8 } }, 'paper watermark=pid watermark.kp=8'],
  [{ policy: { label: 'a', watermark: { name: pid, kp: 8 } } }, 'a'],
  [{ policy }, 'mine'],
  [{ policy: { name: policy, stall: 'none' } }, 'mine stall=none'],
  [{ policy: { name: pid, watermark: { kp: 8 } } }, 'pid watermark.kp=8'],
])('takes an object with values wherever it takes a name (%#)', (scenario, label) => {
  const [{ policy, setup }] = plan(scenario);
  expect([policy, setup.policy.watermark]).toEqual([label, { strategy: pid, values: { kp: 8 } }]);
});

it('does so for a workload and for either codec', () => {
  const workload = { ...workloads.find(({ name }) => name === 'flip'), name: 'own' };
  const [line, page] = [
    { ...mxt, name: 'line' },
    { ...mxt, name: 'page' },
  ];
  const machines = [{ codec: { name: line } }, { preset: 'zram', swap: { codec: page } }];
  const runs = plan({ machines, workload: { name: workload, size: 0.5 } });
  expect(runs.map(({ workload, setup }) => [workload, setup.codec])).toEqual([
    ['own size=0.5', line],
    ['own size=0.5', page],
  ]);
});

it("finds a plug-in's strategy again from a result's scenario", () => {
  const registry = accepted(extendRegistry(builtIns, { default: policy }, './mine.ts'));
  const [again] = planFile(planFile({ policy: './mine.ts' }, registry)[0].scenario, registry);
  expect(again.setup.policy.watermark).toEqual({ strategy: pid, values: { kp: 8 } });
});

it("throws a refusal with its path, which names the object's parameters", () => {
  const attempt = () => simulateOrThrow({ watermark: { name: pid, kq: 8 } });
  expect(attempt).toThrow(ScenarioRefusedError);
  expect(attempt).toThrow(
    expect.objectContaining({
      path: ['watermark', 'kq'],
      message: expect.stringMatching(/did you mean "kp"/),
    }),
  );
});

it("takes `all` for every strategy of a slot, the plug-ins' included", () => {
  const names = strategies.filter(({ slot }) => slot === 'watermark').map(({ name }) => name);
  const runs = plan({ watermark: 'all' }, [pid]);
  expect(runs.map(({ strategies }) => strategies.watermark)).toEqual([...names, 'pid']);
  expect(labels({ policy: { wake: 'all' } })).toEqual([
    'paper',
    'paper wake=interrupt',
    'paper wake=guarded',
  ]);
});

it('leaves the name `all` to a plug-in that has it', () => {
  expect(labels({ watermark: 'all' }, [{ ...pid, name: 'all' }])).toEqual(['paper watermark=all']);
});
