import * as E from 'fp-ts/lib/Either.js';
import type { RunResult } from './result.js';
import type { StrictScenario } from './scenario/strict-scenario.js';
import { type ScenarioError, simulate, simulateAll, type SimulateOptions } from './simulate.js';

/** A scenario was refused. The message has the path, the cause and the fix. */
export class ScenarioRefusedError extends Error implements ScenarioError {
  override readonly name = 'ScenarioRefusedError';
  readonly path: readonly string[];

  constructor({ path, message }: ScenarioError) {
    super(message);
    this.path = path;
  }
}

/** The value of anything that may refuse a scenario, such as `await runScenario(scenario)`. */
export function orThrow<A>(answer: E.Either<ScenarioError, A>): A {
  if (E.isLeft(answer)) throw new ScenarioRefusedError(answer.left);
  return answer.right;
}

/** Simulates a scenario of one run. It throws only if that is refused, never for an outcome. */
export const simulateOrThrow = (scenario: StrictScenario, options?: SimulateOptions): RunResult =>
  orThrow(simulate(scenario, options));

/** Simulates every run of a scenario. It throws only if that is refused, never for an outcome. */
export const simulateAllOrThrow = (
  scenario: StrictScenario,
  options?: SimulateOptions,
): RunResult[] => orThrow(simulateAll(scenario, options));
