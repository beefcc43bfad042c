import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Checked, checkEach } from '../decoding/problem.js';
import type { RunSetup } from '../engine/setup.js';
import { hasTier } from '../machine.js';
import { checkLoaded } from '../registry/look-up.js';
import type { Registry } from '../registry/registry.js';
import type { RunResult } from '../result.js';
import { type DecodedScenario, period, SCENARIO_FORMAT_VERSION } from './decode-scenario.js';
import type { Variant } from './labels.js';
import { crossed, expandEach } from './matrix.js';
import { type MachineVariant, resolveMachines } from './resolve-machines.js';
import { bySlot, type PolicyVariant, resolvePolicies } from './resolve-policies.js';
import { resolveWorkloads } from './resolve-workloads.js';

/** One cell of a scenario's matrix. All but `setup` is plain JSON. */
export interface PlannedRun extends Pick<
  RunResult,
  'workload' | 'policy' | 'machine' | 'seed' | 'strategies' | 'idealised' | 'scenario'
> {
  readonly setup: RunSetup;
}

const entryOf = ({ label, written }: Variant<unknown>) => ({ label, ...written });

const modelOf = ({ value }: MachineVariant) => value.machine.kernel.model ?? 'linux-2.2';

function namesOf(policy: PolicyVariant, machine: MachineVariant): RunResult['strategies'] {
  const { placement, ...guards } = bySlot((slot) => policy.value[slot].strategy.name);
  return hasTier(machine.value.machine) ? { ...guards, placement } : guards;
}

/** Every run of a scenario, ordered by machine, then workload, then policy, then seed. */
export function planRuns(
  scenario: DecodedScenario,
  registry: Registry,
): Checked<readonly PlannedRun[]> {
  const { fidelity = 'sizes', timeLimit = 24 * 3600, samplePeriod = 1, seeds = [1] } = scenario;
  const options = {
    fidelity,
    timeLimit: period.encode(timeLimit),
    samplePeriod: period.encode(samplePeriod),
  };
  return pipe(
    checkEach(scenario.plugins, (plugin) => checkLoaded(registry, plugin)),
    E.as({}),
    E.bind('machine', () => resolveMachines(scenario, registry)),
    E.bind('workload', () => resolveWorkloads(scenario, registry)),
    E.let('models', ({ machine }) => [...new Set(machine.map(modelOf))]),
    E.bind('policies', ({ models }) => resolvePolicies(scenario, registry, models)),
    E.flatMap(({ machine, workload, models, policies }) =>
      expandEach(machine, scenario.place, (one) => {
        const policy = policies[models.indexOf(modelOf(one))]!;
        const lists = { machine: [one], workload, policy, seed: [...new Set(seeds)] };
        return crossed(lists, scenario.place);
      }),
    ),
    E.map((rows) =>
      rows.map(({ machine, workload, policy, seed }) => ({
        workload: workload.label,
        policy: policy.label,
        machine: machine.label,
        seed,
        strategies: namesOf(policy, machine),
        idealised: Object.values(policy.value).some(({ strategy }) => strategy.idealised),
        scenario: {
          formatVersion: SCENARIO_FORMAT_VERSION,
          machine: entryOf(machine),
          workloads: [entryOf(workload)],
          policies: [entryOf(policy)],
          seeds: [seed],
          ...options,
        },
        setup: {
          ...machine.value,
          workload: workload.value,
          policy: policy.value,
          seed,
          fidelity,
          timeLimitSeconds: timeLimit,
          sampleSeconds: samplePeriod,
        },
      })),
    ),
  );
}
