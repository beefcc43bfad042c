import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { isMapping } from './decoding/collections.js';
import { knownName } from './decoding/names.js';
import { describeProblem, type Problem } from './decoding/problem.js';
import { shapeOf } from './registry/declaration.js';
import { builtIns, type Extension, extendRegistry } from './registry/registry.js';
import type { RunResult } from './result.js';
import { NEEDS_GUEST, runPlanned } from './run-planned.js';
import { decodeScenario } from './scenario/decode-scenario.js';
import { type PlannedRun, planRuns } from './scenario/plan-runs.js';
import type { Scenario } from './scenario/scenario.js';

export interface SimulateOptions {
  /** Strategies, policies, workloads and codecs that the scenario may name. */
  readonly plugins?: readonly Extension[];
  /** Checks at each sample that frames, sectors and swap are conserved. Slow. Default: false. */
  readonly audit?: boolean;
}

/** Why a scenario was refused. The message has the path, the cause and the fix. */
export interface ScenarioError {
  readonly path: readonly string[];
  readonly message: string;
}

const toError = (problem: Problem): ScenarioError => ({
  path: problem.place.path,
  message: describeProblem(problem),
});

/** In a scenario, `name` picks a policy; in a `Policy` object, it christens a new one. */
function adoptPolicies(scenario: Scenario, plugins: readonly Extension[]) {
  const taken = builtIns.filter(({ kind }) => kind === 'policy').map(({ name }) => name);
  const adopted = [...plugins];
  const adopt = (entry: unknown): unknown => {
    if (Array.isArray(entry)) return entry.map(adopt);
    if (shapeOf(entry) !== 'policy') return entry;
    const policy = entry as Extension;
    const amendsAnother =
      'label' in policy || plugins.some((each) => each !== policy && each.name === policy.name);
    if (amendsAnother) return policy;
    const builtIn = builtIns.some(({ item }) => item === policy);
    if (!builtIn && knownName(String(policy.name), taken)) return policy;
    adopted.push(policy);
    return policy.name;
  };
  if (!isMapping(scenario as unknown)) return { written: scenario, adopted };
  const written = {
    ...scenario,
    policy: adopt(scenario.policy),
    policies: adopt(scenario.policies),
  };
  return { written, adopted };
}

/** Every run of a scenario that was written in code, on whichever engine. */
export function planScenario(
  scenario: Scenario,
  options: SimulateOptions,
): E.Either<ScenarioError, readonly PlannedRun[]> {
  const { written, adopted } = adoptPolicies(scenario, options.plugins ?? []);
  return pipe(
    E.Do,
    E.bind('registry', () => extendRegistry(builtIns, adopted)),
    E.bind('decoded', () => decodeScenario(written)),
    E.flatMap(({ decoded, registry }) => planRuns(decoded, registry)),
    E.mapLeft(toError),
  );
}

const plan = (scenario: Scenario, options: SimulateOptions) =>
  pipe(
    planScenario(scenario, options),
    E.filterOrElse(
      (runs) => runs.every(({ engine }) => engine !== 'linux'),
      (): ScenarioError => ({ path: ['engine'], message: NEEDS_GUEST }),
    ),
  );

/** Simulates a scenario of one run. Whatever becomes of the machine, the result is a `Right`. */
export const simulate = (
  scenario: Scenario,
  options: SimulateOptions = {},
): E.Either<ScenarioError, RunResult> =>
  pipe(
    plan(scenario, options),
    E.filterOrElse(
      (runs) => runs.length === 1,
      (runs): ScenarioError => ({
        path: [],
        message: `this scenario has ${runs.length} runs; use simulateAll`,
      }),
    ),
    E.map((runs) => runPlanned(runs[0]!, { audit: options.audit })),
  );

/** Simulates every run of a scenario, one after another. */
export const simulateAll = (
  scenario: Scenario,
  options: SimulateOptions = {},
): E.Either<ScenarioError, RunResult[]> =>
  pipe(
    plan(scenario, options),
    E.map((runs) => runs.map((run) => runPlanned(run, { audit: options.audit }))),
  );
