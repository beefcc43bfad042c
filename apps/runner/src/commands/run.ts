import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { type DecisionsFile, openDecisions } from '../execution/decisions-file.js';
import { executeRun } from '../execution/execute-run.js';
import { prepareFor } from '../execution/guests.js';
import { type Experiment, loadExperiment } from '../experiment/load-experiment.js';
import { badInput, describeRunFailure, type Failure, toolFailure } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';
import { showGuestClock } from '../progress-bar.js';
import type { Saver } from '../run/save-run.js';
import { print, printJson } from '../terminal.js';
import { watchable } from '../watch/watchable.js';
import { createPulse, pulseFields } from '../workers/watchdog.js';

interface RunFlags extends ScenarioFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly decisions?: string;
}

function checkSingle({ runs }: Experiment): E.Either<Failure, void> {
  if (runs.length === 1) return E.right(undefined);
  const open = (['engine', 'machine', 'workload', 'policy', 'seed'] as const).flatMap((key) => {
    const labels = [...new Set(runs.map((request) => request[key]))];
    const shown = labels.slice(0, 4).join(', ') + (labels.length > 4 ? ', ...' : '');
    return labels.length > 1 ? [`\n  --${key}: ${shown}`] : [];
  });
  const fix = 'use "mxtlab compare", or narrow each of these to one';
  return E.left(
    badInput(`"run" does one run, and this is ${runs.length}; ${fix}:${open.join('')}`),
  );
}

/** A worker takes time to start, but only from another thread can a hung plug-in be stopped. */
async function execute(
  { runs: [request], hasPlugins }: Experiment,
  decisions?: DecisionsFile,
): Promise<RunResult> {
  const pulse = request!.engine === 'linux' ? createPulse() : undefined;
  const stop = pulse && showGuestClock(() => pulse[pulseFields.seconds]!);
  if (!hasPlugins) return executeRun(request!, { heartbeat: pulse, decisions }).finally(stop);
  const pool = (await import('../workers/run-pool.js')).createRunPool(1, { decisions });
  return pool
    .run(request!, pulse)
    .finally(stop)
    .finally(() => pool.close());
}

async function show(result: RunResult, json = false): Promise<void> {
  if (json) printJson(result);
  else print((await import('../run/describe-run.js')).describeRun(result));
}

/** Checks the folder before the run, and gives the way to fill it afterwards. */
const saverFor = (out: string | undefined): TE.TaskEither<Failure, Saver> =>
  out === undefined
    ? TE.right(() => TE.right(undefined))
    : async () => (await import('../run/save-run.js')).prepareToSave(out)();

const checkNotFailed = ({ failure }: RunResult): E.Either<Failure, void> =>
  failure ? E.left(toolFailure(describeRunFailure(failure))) : E.right(undefined);

export const run = watchable<RunFlags>(([file], flags) =>
  pipe(
    loadExperiment(file, flags),
    TE.tapEither(checkSingle),
    TE.bindTo('experiment'),
    TE.bind('save', () => saverFor(flags.out)),
    TE.tap(({ experiment }) => prepareFor(experiment.runs)),
    TE.bind('decisions', () =>
      flags.decisions === undefined
        ? TE.right<Failure, DecisionsFile | undefined>(undefined)
        : openDecisions(flags.decisions),
    ),
    TE.bind('result', ({ experiment, decisions }) =>
      TE.fromTask(() => execute(experiment, decisions)),
    ),
    TE.tapTask(
      ({ result }) =>
        () =>
          show(result, flags.json),
    ),
    TE.tap(({ result, save }) => save(result)),
    TE.flatMapEither(({ result }) => checkNotFailed(result)),
  ),
);
