import type { ScenarioError } from '@mxtlab/simulator';
import { type Evaluate, RunFailedError, type Study, type StudyOptions } from '@mxtlab/studies';
import * as E from 'fp-ts/lib/Either.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { availableParallelism } from 'node:os';
import { type Experiment, experimentOf } from '../experiment/load-experiment.js';
import { showProgress } from '../experiment/progress.js';
import { badInput, causeOf, describeRunFailure, type Failure, toolFailure } from '../failure.js';
import { createRunPool } from '../workers/run-pool.js';

/** The options of studies, and the keys of scenarios, that the user knows as flags. */
const FLAGS = ['baseline', 'budget', 'check', 'input', 'machine', 'only', 'policy'];

export const refusedStudy = ({ path, message }: ScenarioError): Failure =>
  badInput(path.length === 1 && FLAGS.includes(path[0]!) ? `--${path[0]}: ${message}` : message);

const stopped = (thrown: unknown): Failure =>
  toolFailure(
    thrown instanceof RunFailedError ? describeRunFailure(thrown.failure) : causeOf(thrown),
  );

interface SearchOptions {
  readonly jobs?: number;
  readonly mostRuns: number;
}

/** Gives a search the experiment's plug-ins, worker threads and a progress bar while it lasts. */
export function searching<A>(
  { runs, registry }: Experiment,
  { jobs = availableParallelism(), mostRuns }: SearchOptions,
  search: (options: StudyOptions) => Study<A>,
): TE.TaskEither<Failure, A> {
  return async () => {
    const pool = createRunPool(jobs);
    const progress = showProgress(mostRuns, 0);
    let done = 0;
    const evaluate: Evaluate = async (scenario) => {
      const planned = await experimentOf(scenario, runs[0]!.folder)();
      if (E.isLeft(planned)) throw new Error(planned.left.message);
      return Promise.all(
        planned.right.runs.map((run) => pool.run(run).finally(() => progress.advanceTo(++done))),
      );
    };
    try {
      return E.mapLeft(refusedStudy)(await search({ registry, evaluate }));
    } catch (thrown) {
      return E.left(stopped(thrown));
    } finally {
      progress.stop();
      await pool.close();
    }
  };
}
