import {
  builtIns,
  describeProblem,
  extendRegistry,
  type Extension,
  type PlannedRun,
  type Problem,
  type Registry,
  runPlanned,
  type RunResult,
  type Scenario,
  type ScenarioError,
} from '@mxtlab/simulator';
import { planScenario } from '@mxtlab/simulator/engine';
import * as E from 'fp-ts/lib/Either.js';

/** Gives the results of a valid scenario's runs, in the order of its matrix. */
export type Evaluate = (scenario: Scenario) => Promise<readonly RunResult[]>;

export interface StudyOptions {
  /** Strategies, policies, workloads and codecs that the scenario may name. */
  readonly plugins?: readonly Extension[];
  /** What `plugins` are added to, for a host that loads files. Default: the built-ins. */
  readonly registry?: Registry;
  /** It is called several times at once. Default: the simulator, on this thread. */
  readonly evaluate?: Evaluate;
}

/** A study's findings, or why its scenario or an option was refused. */
export type Study<A> = Promise<E.Either<ScenarioError, A>>;

/** Carries a refusal out of the middle of a study. */
class Refusal extends Error {
  constructor(readonly error: ScenarioError) {
    super(error.message);
  }
}

/** `path` is the option or the scenario's key that is at fault. */
export function refuse(path: string, message: string): never {
  throw new Refusal({ path: [path], message });
}

function accepted<A>(checked: E.Either<Problem, A>): A {
  if (E.isRight(checked)) return checked.right;
  throw new Refusal({ path: checked.left.place.path, message: describeProblem(checked.left) });
}

/** What a study plans and runs its scenarios on. */
export class Bench {
  readonly evaluate: Evaluate;
  private registry: Registry;

  constructor({ plugins = [], registry = builtIns, evaluate }: StudyOptions = {}) {
    this.registry = accepted(extendRegistry(registry, plugins));
    this.evaluate =
      evaluate ?? (async (scenario) => this.plan(scenario).map((run) => runPlanned(run)));
  }

  plan(scenario: Scenario): readonly PlannedRun[] {
    const checked = this.check(scenario);
    if (E.isLeft(checked)) throw new Refusal(checked.left);
    checked.right.forEach((run) => this.remember(run));
    return checked.right;
  }

  planIfAccepted(scenario: Scenario): readonly PlannedRun[] | undefined {
    const checked = this.check(scenario);
    return E.isRight(checked) ? checked.right : undefined;
  }

  accepts(scenario: Scenario): boolean {
    return E.isRight(this.check(scenario));
  }

  /** Rejects if a run `failed`: a search cannot go on with a broken plug-in. */
  async run(scenario: Scenario): Promise<readonly RunResult[]> {
    const results = await this.evaluate(scenario);
    const failure = results.find((result) => result.failure)?.failure;
    if (failure) throw new RunFailedError(failure);
    return results;
  }

  private check(scenario: Scenario) {
    return planScenario(scenario, {}, this.registry);
  }

  /** A study writes scenarios of its own, in which an object that it was given goes by name. */
  private remember({ setup, scenario }: PlannedRun): void {
    const [{ name }] = scenario.workloads as [{ name?: string }];
    const objects = [
      ...Object.values(setup.policy).map(({ strategy }) => strategy),
      ...(name === undefined || setup.command ? [] : [setup.workload.workload]),
      setup.codec,
    ].filter((object) => !this.registry.some(({ item }) => item === object));
    if (objects.length > 0) this.registry = accepted(extendRegistry(this.registry, objects));
  }
}

/** A plug-in threw, hung or gave an invalid answer in one of a search's runs. */
export class RunFailedError extends Error {
  override readonly name = 'RunFailedError';

  constructor(readonly failure: NonNullable<RunResult['failure']>) {
    super(`${failure.source} failed: ${failure.message}`);
  }
}

export async function conduct<A>(
  options: StudyOptions,
  study: (bench: Bench) => A | Promise<A>,
): Study<A> {
  try {
    return E.right(await study(new Bench(options)));
  } catch (thrown) {
    if (thrown instanceof Refusal) return E.left(thrown.error);
    throw thrown;
  }
}
