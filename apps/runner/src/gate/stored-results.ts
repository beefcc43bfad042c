import { RESULT_FORMAT_VERSION } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as Json from 'fp-ts/lib/Json.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import * as t from 'io-ts';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import type { Labels } from '../execution/run-name.js';
import { badInput, badPath, type Failure } from '../failure.js';
import { outcome } from '../outcome-codec.js';
import { readText } from '../scenario/read-text.js';
import { placeOf } from '../stored-place.js';

/** A larger file is read a run at a time, which needs it laid out as mxtlab wrote it. */
const MOST_MEBIBYTES = 256;

const finite = t.refinement(t.number, Number.isFinite);

/** Only what is compared must be there, so the timelines can be cut from a file to be committed. */
const storedRun = t.exact(
  t.intersection([
    t.type({
      machine: t.string,
      workload: t.string,
      policy: t.string,
      seed: finite,
      outcome,
      summary: t.exact(
        t.intersection([
          t.type({ seconds: finite, longestPauseSeconds: finite, leastHeadroom: finite }),
          t.partial({ meanDramBytes: finite }),
        ]),
      ),
    }),
    t.partial({
      engine: t.keyof({ model: null, linux: null }),
      command: t.strict({ status: t.union([finite, t.null]) }),
    }),
  ]),
);

export type StoredRun = t.TypeOf<typeof storedRun>;

export const keyOf = ({ engine = 'model', machine, workload, policy, seed }: Labels): string =>
  JSON.stringify([engine, machine, workload, policy, seed]);

const NOT_RESULTS = 'these are not results; give a results.json, or a file that --store wrote';

function parse(text: string): E.Either<string, unknown> {
  const cause = text.trim() === '' ? 'it is empty' : 'it is cut short, or is not JSON';
  return E.mapLeft((thrown) => `${cause} (${(thrown as Error).message})`)(Json.parse(text));
}

const decodeRun = (run: unknown, at: number): E.Either<string, StoredRun> =>
  E.mapLeft((errors: t.Errors) => `run ${at + 1} has no valid ${placeOf(errors)}`)(
    storedRun.decode(run),
  );

function runsIn(document: unknown): E.Either<string, readonly StoredRun[]> {
  const { formatVersion, runs, summary } = Object(document);
  if (formatVersion > RESULT_FORMAT_VERSION) {
    return E.left(
      `its format, version ${formatVersion}, is newer than this mxtlab's: update mxtlab`,
    );
  }
  if (!Array.isArray(runs) && summary === undefined) return E.left(NOT_RESULTS);
  return E.traverseArrayWithIndex((at, run) => decodeRun(run, at))(
    Array.isArray(runs) ? runs : [document],
  );
}

async function runsByLine(path: string): Promise<E.Either<string, readonly StoredRun[]>> {
  const runs: StoredRun[] = [];
  let frame = '';
  for await (const line of createInterface({
    input: createReadStream(path),
    crlfDelay: Infinity,
  })) {
    if (frame === '' || line === ']}') frame += line;
    else {
      const run = E.flatMap(parse(line.replace(/,$/, '')), (it) => decodeRun(it, runs.length));
      if (E.isLeft(run)) return E.left(`line ${runs.length + 2}: ${run.left}`);
      runs.push(run.right);
    }
  }
  return pipe(parse(frame), E.flatMap(runsIn), E.as(runs));
}

function byKey(runs: readonly StoredRun[]): E.Either<string, ReadonlyMap<string, StoredRun>> {
  const found = new Map<string, StoredRun>();
  for (const [at, run] of runs.entries()) {
    if (found.has(keyOf(run)))
      return E.left(`run ${at + 1} has the labels and seed of an earlier one`);
    found.set(keyOf(run), run);
  }
  return E.right(found);
}

/** The runs of a `results.json` or a `run.json`, by `keyOf`. */
export const readStoredRuns = (
  path: string,
  flag = '--against',
): TE.TaskEither<Failure, ReadonlyMap<string, StoredRun>> =>
  pipe(
    TE.tryCatch(() => stat(path), badPath(`${flag} ${path}`)),
    TE.flatMap(({ size }) =>
      size > MOST_MEBIBYTES * 2 ** 20
        ? TE.tryCatch(() => runsByLine(path), badPath(path))
        : TE.map((text: string) => E.flatMap(parse(text), runsIn))(readText(path, MOST_MEBIBYTES)),
    ),
    TE.flatMapEither((runs) =>
      E.mapLeft((cause) => badInput(`${flag} ${path}: ${cause}`))(E.flatMap(runs, byKey)),
    ),
  );
