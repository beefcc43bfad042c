import { decodeScenario, type Registry } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { type Failure, importFailure } from '../failure.js';
import { refusal } from '../scenario/source.js';
import type { Probe } from './load-plugin.js';
import { loadRegistry, withBundledRecordings } from './load-registry.js';

const refuse = refusal([
  { name: '--plugin', value: {}, explain: (it) => `--plugin: ${it.message}` },
]);

/** Every built-in, and all that these plug-ins export. */
export const registryWith = (
  plugins: readonly string[] | undefined,
  probe: Probe,
): TE.TaskEither<Failure, Registry> =>
  pipe(
    TE.fromEither(E.mapLeft(refuse)(decodeScenario({ plugins }, '--plugin'))),
    TE.flatMap((scenario) => loadRegistry(scenario, { folder: process.cwd(), refuse, probe })),
    TE.flatMap(({ registry, inputs }) => {
      const failure = [...inputs.values()].find((input) => input.failure)?.failure;
      return failure
        ? TE.left(importFailure(failure))
        : TE.fromTask(() => withBundledRecordings(registry));
    }),
  );
