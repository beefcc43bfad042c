import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Checked, checkEach } from '../decoding/problem.js';
import type { RunSetup } from '../engine/setup.js';
import { hasTier } from '../machine.js';
import { checkLoaded } from '../registry/look-up.js';
import type { Registry } from '../registry/registry.js';
import type { Engine, RunResult } from '../result.js';
import { commandIn } from './command.js';
import { type DecodedScenario, period, SCENARIO_FORMAT_VERSION } from './decode-scenario.js';
import { checkEngines, unheededKeys } from './engines.js';
import type { Variant } from './labels.js';
import { crossed, expandEach } from './matrix.js';
import { type MachineVariant, resolveMachines } from './resolve-machines.js';
import { type PolicyVariant, resolvePolicies } from './resolve-policies.js';
import { resolveWorkloads, type WorkloadVariant } from './resolve-workloads.js';

/** One cell of a scenario's matrix. All but `setup` is plain JSON. */
export interface PlannedRun extends Pick<
  RunResult,
  'engine' | 'workload' | 'policy' | 'machine' | 'seed' | 'strategies' | 'idealised' | 'scenario'
> {
  readonly setup: RunSetup;
}

const entryOf = ({ label, written }: Variant<unknown>) => ({ label, ...written });

const modelOf = ({ engine, machine }: Pick<Cell, 'engine' | 'machine'>) =>
  engine === 'linux' ? 'linux-6.12' : (machine.value.machine.kernel.model ?? 'linux-2.2');

function namesOf(policy: PolicyVariant, machine: MachineVariant): RunResult['strategies'] {
  const names = Object.entries(policy.value)
    .filter(([slot]) => slot !== 'placement' || hasTier(machine.value.machine))
    .map(([slot, { strategy }]) => [slot, strategy.name]);
  return Object.fromEntries(names) as RunResult['strategies'];
}

/** `fill` would be over before a daemon had done anything. */
const usualWorkload = (policies: readonly PolicyVariant[]): string =>
  policies.some(({ value }) => value.daemon) ? 'service' : 'fill';

interface Cell {
  readonly engine: Engine;
  readonly machine: MachineVariant;
  readonly workload: WorkloadVariant;
  readonly policy: PolicyVariant;
  readonly seed: number;
}

const HOUR = 3600;

function runOf(
  { engine, machine, workload, policy, seed }: Cell,
  scenario: DecodedScenario,
): PlannedRun {
  const command = commandIn(workload.value.workload.name);
  const usualLimit = command === undefined ? 24 * HOUR : HOUR;
  const { fidelity = 'sizes', timeLimit = usualLimit, samplePeriod = 1 } = scenario;
  const isLinux = engine === 'linux';
  const { guest, ...modelled }: Record<string, unknown> = entryOf(machine);
  const { guest: unused, ...modelledMachine } = machine.value.machine;
  return {
    workload: workload.label,
    policy: policy.label,
    machine: machine.label,
    seed,
    engine,
    strategies: namesOf(policy, machine),
    idealised: Object.values(policy.value).some(({ strategy }) => strategy.idealised),
    scenario: {
      formatVersion: SCENARIO_FORMAT_VERSION,
      ...(isLinux && { engine }),
      machine: isLinux ? { ...modelled, guest } : modelled,
      workloads: [entryOf(workload)],
      policies: [entryOf(policy)],
      seeds: [seed],
      fidelity,
      timeLimit: period.encode(timeLimit),
      samplePeriod: period.encode(samplePeriod),
    },
    setup: {
      ...machine.value,
      workload: workload.value,
      ...(isLinux
        ? { command, unheededKeys: unheededKeys(machine) }
        : { machine: modelledMachine }),
      policy: policy.value,
      seed,
      fidelity,
      timeLimitSeconds: timeLimit,
      sampleSeconds: samplePeriod,
    },
  };
}

/** Every run of a scenario, ordered by engine, then machine, workload, policy and seed. */
export function planRuns(
  scenario: DecodedScenario,
  registry: Registry,
): Checked<readonly PlannedRun[]> {
  const { place, seeds = [1] } = scenario;
  const engines = [...new Set<Engine>(scenario.engine?.map(({ value }) => value) ?? ['model'])];
  return pipe(
    checkEach(scenario.plugins, (plugin) => checkLoaded(registry, plugin)),
    E.as({}),
    E.bind('machines', () => resolveMachines(scenario, registry)),
    E.bind('hosts', ({ machines }) => crossed({ engine: engines, machine: machines }, place)),
    E.let('models', ({ hosts }) => [...new Set(hosts.map(modelOf))]),
    E.bind('policies', ({ models }) => resolvePolicies(scenario, registry, models)),
    E.bind('workload', ({ policies }) =>
      resolveWorkloads(scenario, registry, usualWorkload(policies.flat())),
    ),
    E.tap(({ machines, workload }) => checkEngines(engines, machines, workload)),
    E.flatMap(({ hosts, workload, models, policies }) =>
      expandEach(hosts, place, (host) => {
        const policy = policies[models.indexOf(modelOf(host))]!;
        const one = { engine: [host.engine], machine: [host.machine] };
        return crossed({ ...one, workload, policy, seed: [...new Set(seeds)] }, place);
      }),
    ),
    E.map((cells) => cells.map((cell) => runOf(cell, scenario))),
  );
}
