import type { Decision } from '@mxtlab/simulator';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { openSync, writeFileSync } from 'node:fs';
import { badPath, causeOf, type Failure } from '../failure.js';
import { makeWayFor } from '../own-file.js';

/** Threads share descriptors, so this can be sent to a worker. It stays open until the command ends. */
export interface DecisionsFile {
  readonly path: string;
  readonly descriptor: number;
}

export const openDecisions = (path: string): TE.TaskEither<Failure, DecisionsFile> =>
  TE.flatMap(makeWayFor('--decisions', path, '{"seconds":'), () =>
    TE.tryCatch(
      async () => ({ path, descriptor: openSync(path, 'w') }),
      badPath(`--decisions ${path}`),
    ),
  );

/** Each line is written at once, so that a run which hangs has left all that came before. */
export function writerTo({ path, descriptor }: DecisionsFile): (decision: Decision) => void {
  let hasReader = true;
  return (decision) => {
    try {
      if (hasReader) writeFileSync(descriptor, `${JSON.stringify(decision)}\n`);
    } catch (cause) {
      hasReader = false;
      if ((cause as NodeJS.ErrnoException).code === 'EPIPE') return;
      throw new Error(`cannot write ${path}: ${causeOf(cause)}`, { cause });
    }
  };
}
