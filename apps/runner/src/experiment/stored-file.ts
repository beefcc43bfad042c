import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as Json from 'fp-ts/lib/Json.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import * as t from 'io-ts';
import { readFile } from 'node:fs/promises';
import { badInput, badPath, type Failure } from '../failure.js';
import { placeOf } from '../stored-place.js';

/** Of saved runs and shard files. */
export const STORE_FORMAT_VERSION = 1;

export const storeVersion = t.literal(STORE_FORMAT_VERSION);

const versioned = t.type({ formatVersion: t.number });

function decode<A>(text: string, codec: t.Type<A>): E.Either<string, A> {
  const parsed = Json.parse(text);
  if (E.isLeft(parsed)) return E.left('it is cut short, or is not JSON');
  const json = parsed.right;
  if (versioned.is(json) && json.formatVersion > STORE_FORMAT_VERSION) {
    return E.left(
      `its format, version ${json.formatVersion}, is newer than this mxtlab's ${STORE_FORMAT_VERSION}: update mxtlab`,
    );
  }
  return pipe(
    codec.decode(json),
    E.mapLeft((errors) => `it is damaged at ${placeOf(errors)}`),
  );
}

/** Reads a JSON file that mxtlab wrote. */
export const readStored = <A>(path: string, codec: t.Type<A>): TE.TaskEither<Failure, A> =>
  pipe(
    TE.tryCatch(async () => new TextDecoder().decode(await readFile(path)), badPath(path)),
    TE.flatMapEither((text) =>
      pipe(
        decode(text, codec),
        E.mapLeft((cause) => badInput(`${path}: ${cause}`)),
      ),
    ),
  );
