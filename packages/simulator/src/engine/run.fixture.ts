import { mxt } from '@mxtlab/compressor';
import { daemons, placements, policies, policySlots, strategies } from '@mxtlab/policies';
import type { Strategy, Values } from '@mxtlab/vmm';
import { type Workload, workloads } from '@mxtlab/workloads';
import type { Machine } from '../machine.js';
import type { Measurements } from '../measurements.js';
import { machinePresets } from '../presets/presets.js';
import { runMachine } from './run-machine.js';
import type { ResolvedPolicy, RunSetup } from './setup.js';

const defaults = ({ parameters = {} }: Pick<Strategy, 'parameters'>): Values =>
  Object.fromEntries(Object.entries(parameters).map(([name, each]) => [name, each.default]));

interface Changes extends Partial<Omit<RunSetup, 'machine' | 'policy' | 'workload'>> {
  readonly machine?: Partial<Machine>;
  /** For each slot: a name, a name with values, or a strategy. */
  readonly slots?: object;
  readonly values?: Values;
}

/** For tests: runs a workload on the paper's machine, which is 8 MiB here unless changed. */
export function run(which: string | Workload, name = 'paper', changes: Changes = {}): Measurements {
  const workload = workloads.find((each) => each.name === which) ?? (which as Workload);
  const named = (wanted: string) => policies.find((each) => each.name === wanted);
  const choices = { ...named('paper'), ...named(name), ...changes.slots };
  const policy = policySlots
    .filter((slot) => slot in choices)
    .map((slot) => {
      const choice = choices[slot]!;
      const { name, ...values } = typeof choice === 'string' ? { name: choice } : choice;
      if ('create' in values) return [slot, { strategy: choice, values: {} }];
      const strategy = [...strategies, ...placements, ...daemons].find(
        (each) => each.slot === slot && each.name === name,
      )!;
      return [slot, { strategy, values: { ...defaults(strategy), ...values } }];
    });
  const physicalBytes = changes.machine?.physicalBytes ?? 8 * 2 ** 20;
  return runMachine({
    ...{ codec: mxt, seed: 1, fidelity: 'sizes', timeLimitSeconds: 1e5, sampleSeconds: 1 },
    ...changes,
    machine: { ...machinePresets.paper.at(physicalBytes), ...changes.machine },
    workload: { workload, values: { ...defaults(workload), ...changes.values } },
    policy: Object.fromEntries(policy) as ResolvedPolicy,
  });
}
