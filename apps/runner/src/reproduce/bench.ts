import { type Machine, type RunResult, type Scenario, simulate } from '@mxtlab/simulator';
import type { FileError } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { setupOf } from '../execution/execute-run.js';
import type { RunRequest } from '../execution/run-request.js';
import { loadExperiment } from '../experiment/load-experiment.js';
import { badInput, type Failure, toolFailure } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';

/** The paper's machine, as the flags have changed it. */
export interface Bench {
  readonly machine: Machine;
  run(scenario: Scenario): TE.TaskEither<Failure, RunResult>;
}

const runLike =
  ({ scenario: { machine }, seed }: RunRequest): Bench['run'] =>
  (scenario) =>
  async () =>
    pipe(
      simulate({ machine: machine as Scenario['machine'], seed, ...scenario }),
      E.mapLeft(({ message }) => badInput(message)),
      E.flatMap((run) =>
        run.failure
          ? E.left(toolFailure(`${run.failure.source} failed: ${run.failure.message}`))
          : E.right(run),
      ),
    );

export function openBench(
  flags: Pick<ScenarioFlags, 'set' | 'seed'>,
): TE.TaskEither<Failure, Bench> {
  const stray = flags.set?.find((setting) => !/^\s*machine\./i.test(setting));
  if (stray !== undefined) {
    return TE.left(badInput(`--set ${stray}: reproduce takes only machine.* settings`));
  }
  return pipe(
    loadExperiment(undefined, { set: flags.set, seed: flags.seed }),
    TE.filterOrElse(
      ({ runs }) => runs.length === 1,
      () => badInput('--set: reproduce takes one value for each setting; compare takes lists'),
    ),
    TE.map(({ runs }) => ({ request: runs[0]! })),
    TE.bind('setup', ({ request }) => setupOf(request)),
    TE.map(({ request, setup }) => ({ machine: setup.machine, run: runLike(request) })),
  );
}

/** Built-in data that does not open is the tool's fault, not the user's. */
export const opened = <A>(open: TE.TaskEither<FileError, A>): TE.TaskEither<Failure, A> =>
  pipe(
    open,
    TE.mapLeft(({ file, message }) => toolFailure(`${file}: ${message}`)),
  );
