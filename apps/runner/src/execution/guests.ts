import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { badInput, type Failure } from '../failure.js';
import { showBuilding } from '../progress-bar.js';
import { replan } from './execute-run.js';
import type { RunRequest } from './run-request.js';

const isOnLinux = ({ engine }: RunRequest): boolean => engine === 'linux';

/**
 * Builds the image for those of these runs that are on Linux, or refuses them before any starts.
 * Gives how many runs the host has the memory for at once.
 */
export function prepareFor(requests: readonly RunRequest[]): TE.TaskEither<Failure, number> {
  const loadable = requests.filter((request) => isOnLinux(request) && !request.loadFailure);
  const oneEach = [...new Map(loadable.map((request) => [request.machine, request])).values()];
  if (oneEach.length === 0) return TE.right(Infinity);
  return pipe(
    TE.traverseSeqArray(replan)(oneEach),
    TE.flatMap((runs) => async () => {
      const { prepareGuests } = await import('@mxtlab/guest');
      const { onProgress, stop } = showBuilding();
      const prepared = await prepareGuests(runs, { base: oneEach[0]!.folder, onProgress }).finally(
        stop,
      );
      return E.Bifunctor.bimap(prepared, badInput, ({ mostAtOnce }) => mostAtOnce);
    }),
  );
}

/** For the studies, which take hundreds of runs and vary inputs that only the model has. */
export const modelOnly =
  (command: string) =>
  <A extends { readonly runs: readonly RunRequest[] }>({ runs }: A): E.Either<Failure, void> =>
    runs.some(isOnLinux)
      ? E.left(
          badInput(
            `"${command}" runs on the model alone; take "engine" out of the scenario, or use "compare"`,
          ),
        )
      : E.right(undefined);
