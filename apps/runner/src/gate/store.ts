import { RESULT_FORMAT_VERSION, type RunResult } from '@mxtlab/simulator';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { statSync } from 'node:fs';
import { badPath, causeOf, type Failure, toolFailure } from '../failure.js';
import { makeWayFor } from '../own-file.js';
import { tell } from '../terminal.js';
import { regularFileAt, replaceFile } from '../whole-file.js';
import { keyOf, readStoredRuns, type StoredRun } from './stored-results.js';

/** Tells the file from a whole `results.json`, whose timelines would be lost. */
const OPENING = '{"storedFor":"--against"';

type Stored = ReadonlyMap<string, StoredRun>;

/** The runs that the file has already. */
export const openStore = (path: string): TE.TaskEither<Failure, Stored> =>
  pipe(
    makeWayFor('--store', path, OPENING),
    TE.flatMap(() => TE.tryCatch(() => regularFileAt(path), badPath(`--store ${path}`))),
    TE.flatMap(() =>
      statSync(path, { throwIfNoEntry: false })?.size
        ? readStoredRuns(path, '--store')
        : TE.right<Failure, Stored>(new Map()),
    ),
  );

function figuresOf({
  engine,
  machine,
  workload,
  policy,
  seed,
  outcome,
  summary,
  command,
}: RunResult): StoredRun {
  const { seconds, longestPauseSeconds, leastHeadroom, meanDramBytes, daemon } = summary;
  return {
    ...{ engine, machine, workload, policy, seed, outcome },
    summary: { seconds, longestPauseSeconds, leastHeadroom, ...(daemon && { meanDramBytes }) },
    ...(command && { command: { status: command.status } }),
  };
}

/** Adds these runs to the file, a line each, in place of their earlier selves. The file is whole or as it was. */
export const storeRuns = (path: string, runs: readonly RunResult[]): TE.TaskEither<Failure, void> =>
  pipe(
    openStore(path),
    TE.flatMap((earlier) =>
      TE.tryCatch(
        async () => {
          const all = new Map([
            ...earlier,
            ...runs.map((run) => [keyOf(run), figuresOf(run)] as const),
          ]);
          const lines = [...all.values()].map((run) => JSON.stringify(run)).join(',\n');
          await replaceFile(
            path,
            `${OPENING},"formatVersion":${RESULT_FORMAT_VERSION},"runs":[\n${lines}\n]}\n`,
          );
          tell(`Stored ${runs.length} runs in ${path}, which now has ${all.size}.`);
        },
        (thrown) => toolFailure(`cannot write ${path}: ${causeOf(thrown)}`),
      ),
    ),
  );
