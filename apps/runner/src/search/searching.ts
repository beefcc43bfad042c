import type { Scenario, ScenarioError } from '@mxtlab/simulator';
import {
  type Evaluate,
  RunFailedError,
  type SizedWorkload,
  type Study,
  type StudyOptions,
} from '@mxtlab/studies';
import * as E from 'fp-ts/lib/Either.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { availableParallelism } from 'node:os';
import { type Experiment, experimentOf } from '../experiment/load-experiment.js';
import { type Progress, showProgress } from '../experiment/progress.js';
import { badInput, causeOf, describeRunFailure, type Failure, toolFailure } from '../failure.js';
import { createRunPool } from '../workers/run-pool.js';

/**
 * The options of studies, and the keys of scenarios, that the user knows as flags. A policy is not
 * among them, since a slot's flag, `--set` or a file may have made it.
 */
const FLAGS = ['baseline', 'budget', 'check', 'input', 'machine', 'only'];

export const refusedStudy = ({ path, message }: ScenarioError): Failure =>
  badInput(path.length === 1 && FLAGS.includes(path[0]!) ? `--${path[0]}: ${message}` : message);

const stopped = (thrown: unknown): Failure =>
  toolFailure(
    thrown instanceof RunFailedError ? describeRunFailure(thrown.failure) : causeOf(thrown),
  );

interface SearchOptions {
  readonly jobs?: number;
  /** Or else the search calls `onPlanned` when it knows about how many it will make. */
  readonly mostRuns?: number;
  readonly refused?: (error: ScenarioError) => Failure;
  /** For what this search alone throws. */
  readonly explain?: (thrown: unknown) => Failure | undefined;
}

interface Bar {
  onPlanned(runs: number): void;
  /** For when something else is to write to the terminal. */
  stop(): void;
}

/** A workload that a study has sized cannot be sent to a thread, so its entry and its sizing go. */
function sendable(scenario: Scenario) {
  const { sizing } = Object(scenario.workload) as Partial<SizedWorkload>;
  return sizing ? { scenario: { ...scenario, workload: sizing.entry }, sizing } : { scenario };
}

/** Gives a search the experiment's plug-ins, worker threads and a progress bar while it lasts. */
export function searching<A>(
  { runs, registry }: Experiment,
  { jobs = availableParallelism(), mostRuns, refused = refusedStudy, explain }: SearchOptions,
  search: (options: StudyOptions, bar: Bar) => Study<A>,
): TE.TaskEither<Failure, A> {
  return async () => {
    const pool = createRunPool(jobs);
    let progress: Progress | undefined;
    let [done, expected] = [0, 1];
    const bar: Bar = {
      onPlanned(count) {
        expected = count;
        progress = showProgress(count, 0);
      },
      stop: () => progress?.stop(),
    };
    // An estimate may fall short, and the bar must not fill while runs go on.
    const advance = () => progress?.advanceTo(Math.min(++done, expected - 1));
    const evaluate: Evaluate = async (given) => {
      const { scenario, ...sized } = sendable(given);
      const planned = await experimentOf(scenario, runs[0]!.folder)();
      if (E.isLeft(planned)) throw new Error(planned.left.message);
      return Promise.all(
        planned.right.runs.map((run) => pool.run({ ...run, ...sized }).finally(advance)),
      );
    };
    try {
      if (mostRuns !== undefined) bar.onPlanned(mostRuns);
      return E.mapLeft(refused)(await search({ registry, evaluate }, bar));
    } catch (thrown) {
      return E.left(explain?.(thrown) ?? stopped(thrown));
    } finally {
      bar.stop();
      await pool.close();
    }
  };
}
