import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { failedRun } from '../execution/failed-run.js';
import { prepareFor } from '../execution/guests.js';
import { type RunRequest, runsCommand } from '../execution/run-request.js';
import { badInput, type Failure } from '../failure.js';
import { onInterruption } from '../interruption.js';
import { placeOf } from '../stored-place.js';
import { tell } from '../terminal.js';
import { createRunPool } from '../workers/run-pool.js';
import type { KeyedRun } from './plan.js';
import { showProgress } from './progress.js';
import { runResultCodec } from './result-codec.js';
import { readRun, saveRun } from './saved-run.js';

interface Options {
  readonly folder: string;
  readonly jobs: number;
  readonly audit: boolean;
}

const UNNAMED_FILES =
  'A saved run of a command is made again if a file that the command names has changed. If another has, use a new --out folder.';

/** A failure may be the host's, such as too little memory, so a failed run is tried again. */
async function unfinished(runs: readonly KeyedRun[], folder: string): Promise<KeyedRun[]> {
  const left = [];
  for (const run of runs) {
    const saved = await readRun({ folder, key: run.key })();
    if (E.isLeft(saved) || saved.right.outcome === 'failed') left.push(run);
  }
  return left;
}

/** JSON has no NaN or Infinity, so a run with one could never be read back. */
function storable(request: RunRequest, result: RunResult): RunResult {
  const decoded = runResultCodec.decode(result);
  if (E.isRight(decoded)) return result;
  const message = `the run gave no valid ${placeOf(decoded.left)}`;
  return failedRun(request, { source: 'simulator', seconds: 0, message });
}

/** A run that may have read other contents must not be saved under this key. */
const checkUnchanged =
  ({ files }: KeyedRun): TE.TaskEither<Failure, void> =>
  async () => {
    for (const { path, hasChanged } of files) {
      if (await hasChanged()) {
        return E.left(badInput(`${path} changed during the experiment: run the command again`));
      }
    }
    return E.right(undefined);
  };

/** Carries out the runs that the folder lacks, and saves each there as it ends. */
export const completeRuns =
  (runs: readonly KeyedRun[], { folder, jobs, audit }: Options): TE.TaskEither<Failure, void> =>
  async () => {
    const left = await unfinished(runs, folder);
    let saved = runs.length - left.length;
    if (saved > 0) tell(`Resuming: ${saved} of ${runs.length} runs are saved in ${folder}.`);
    if (saved > 0 && runs.some(({ request }) => runsCommand(request))) tell(UNNAMED_FILES);

    const mostAtOnce = await prepareFor(left.map(({ request }) => request))();
    if (E.isLeft(mostAtOnce)) return mostAtOnce;
    const pool = createRunPool(Math.min(jobs, mostAtOnce.right), { audit });
    const progress = showProgress(runs.length, saved);
    const forget = onInterruption(() => {
      progress.stop();
      tell(`Stopped with ${saved} of ${runs.length} runs saved. The same command resumes.`);
    });

    const queue = left.values();
    let failure: Failure | undefined;
    async function takeTurns(): Promise<void> {
      for (const run of queue) {
        if (failure) return;
        const result = storable(run.request, await pool.run(run.request));
        const stored = await pipe(
          checkUnchanged(run),
          TE.flatMap(() => saveRun({ folder, key: run.key }, result)),
        )();
        if (E.isLeft(stored)) failure ??= stored.left;
        else progress.advanceTo(++saved);
      }
    }

    try {
      // Two for each thread, so that its next run is waiting while its last is being saved.
      await Promise.all(Array.from({ length: 2 * jobs }, takeTurns));
      return failure ? E.left(failure) : E.right(undefined);
    } finally {
      forget();
      progress.stop();
      await pool.close();
    }
  };
