import type { Capacity } from '@mxtlab/report';
import type { ScenarioError } from '@mxtlab/simulator';
import {
  capacity,
  type CapacityOptions,
  type Evaluate,
  RunFailedError,
  type SizedWorkload,
} from '@mxtlab/studies';
import * as E from 'fp-ts/lib/Either.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import { availableParallelism } from 'node:os';
import { type Experiment, experimentOf } from '../experiment/load-experiment.js';
import { showProgress } from '../experiment/progress.js';
import { badInput, causeOf, describeRunFailure, type Failure, toolFailure } from '../failure.js';
import { createRunPool } from '../workers/run-pool.js';
import { CannotConfirmError } from './confirming.js';

/** The study's options and the scenario's keys that it can refuse are all flags too. */
const refused = ({ path, message }: ScenarioError): Failure =>
  badInput(path.length === 1 ? `--${path[0]}: ${message}` : message);

/** Carries out the study on threads, with a progress bar. */
export const findCapacity =
  (
    { runs, registry }: Experiment,
    { jobs = availableParallelism(), ...options }: CapacityOptions & { readonly jobs?: number },
  ): TaskEither<Failure, Capacity> =>
  async () => {
    const threads = createRunPool(jobs);
    let progress: ReturnType<typeof showProgress> | undefined;
    let [done, expected] = [0, 1];
    const onPlanned = (count: number): void =>
      void (progress = showProgress((expected = count), 0));
    const evaluate: Evaluate = async ({ workload, ...scenario }) => {
      const { sizing } = workload as SizedWorkload;
      const planned = await experimentOf(
        { ...scenario, workload: sizing.entry },
        runs[0]!.folder,
      )();
      if (E.isLeft(planned)) throw new Error(planned.left.message);
      const advance = () => progress?.advanceTo(Math.min(++done, expected - 1));
      return Promise.all(
        planned.right.runs.map((run) => threads.run({ ...run, sizing }).finally(advance)),
      );
    };
    // The bar is the model's, and would draw over what the guests report.
    const confirm: CapacityOptions['confirm'] = options.confirm && {
      ...options.confirm,
      onLinux(trial) {
        progress?.stop();
        return options.confirm!.onLinux(trial);
      },
    };
    try {
      const scenarios = runs.map(({ scenario }) => scenario);
      return E.mapLeft(refused)(
        await capacity(scenarios, { ...options, registry, evaluate, onPlanned, confirm }),
      );
    } catch (thrown) {
      if (thrown instanceof CannotConfirmError)
        return E.left(badInput(`--confirm: ${thrown.message}`));
      const isRun = thrown instanceof RunFailedError;
      return E.left(toolFailure(isRun ? describeRunFailure(thrown.failure) : causeOf(thrown)));
    } finally {
      progress?.stop();
      await threads.close();
    }
  };
