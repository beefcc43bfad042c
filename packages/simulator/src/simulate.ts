import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { describeProblem, type Problem } from './decoding/problem.js';
import { builtIns, type Extension, extendRegistry, type Registry } from './registry/registry.js';
import type { RunResult } from './result.js';
import { NEEDS_GUEST, runPlanned } from './run-planned.js';
import { adoptObjects } from './scenario/adopt-objects.js';
import { decodeScenario } from './scenario/decode-scenario.js';
import { type PlannedRun, planRuns } from './scenario/plan-runs.js';
import type { Scenario } from './scenario/scenario.js';
import type { OnDecision } from './witness/answers.js';

export interface SimulateOptions {
  /** Strategies, policies, workloads and codecs that the scenario may name. */
  readonly plugins?: readonly Extension[];
  /** Checks at each sample that frames, sectors and swap are conserved. Slow. Default: false. */
  readonly audit?: boolean;
  /** Told each slot's first answer and each change of it, with the view that the slot had. */
  readonly onDecision?: OnDecision;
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

/** Every run of a scenario that was written in code, on whichever engine. */
export function planScenario(
  scenario: Scenario,
  options: SimulateOptions,
  known: Registry = builtIns,
): E.Either<ScenarioError, readonly PlannedRun[]> {
  const { written, adopted } = adoptObjects(scenario, options.plugins ?? [], known);
  return pipe(
    E.Do,
    E.bind('registry', () => extendRegistry(known, adopted)),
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
        message: `this scenario has ${runs.length} runs; use simulateAll or simulateAllOrThrow`,
      }),
    ),
    E.map((runs) => runPlanned(runs[0]!, options)),
  );

/** Simulates every run of a scenario, one after another. */
export const simulateAll = (
  scenario: Scenario,
  options: SimulateOptions = {},
): E.Either<ScenarioError, RunResult[]> =>
  pipe(
    plan(scenario, options),
    E.map((runs) => runs.map((run) => runPlanned(run, options))),
  );
