import * as TE from 'fp-ts/lib/TaskEither.js';
import { mkdir, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { badPath, type Failure } from './failure.js';

async function startOf(path: string, length: number): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0);
    return buffer.toString('utf8', 0, bytesRead);
  } finally {
    await file.close();
  }
}

/**
 * Makes way for the file that a flag names. One that is there may be replaced only if it begins
 * with `opening`, as ours do: the word after the flag may have been meant as the scenario.
 */
export const makeWayFor = (
  flag: string,
  path: string,
  opening: string,
): TE.TaskEither<Failure, void> =>
  TE.tryCatch(
    async () => {
      if (path === '' || path === '-') throw new Error('give the name of a file');
      const entry = await stat(path).catch(() => undefined);
      if (!entry) return void (await mkdir(dirname(path), { recursive: true }));
      if (entry.isDirectory()) throw new Error('this is a folder, not a file');
      if (!entry.isFile() || entry.size === 0) return;
      // A formatter, or git on Windows, may have changed its white space.
      const bare = (text: string): string => text.replace(/\s/g, '');
      if (bare(await startOf(path, 4 * opening.length)).startsWith(bare(opening))) return;
      throw new Error(`this file was not written by ${flag}, so it is kept; name another`);
    },
    badPath(`${flag} ${path}`),
  );
