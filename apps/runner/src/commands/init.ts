import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { lstat, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from '../command.js';
import { badInput, badPath, type Failure } from '../failure.js';
import { starterFiles, type StarterName } from '../starter/starter-files.js';
import { print, printJson } from '../terminal.js';

const shellWord = (word: string): string =>
  /^[\w./][\w./-]*$/.test(word) ? word : `'${word.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;

async function taken(paths: readonly string[]): Promise<string[]> {
  const entries = await Promise.all(paths.map((path) => lstat(path).catch(() => undefined)));
  return paths.filter((_, at) => entries[at]);
}

function write(
  folder: string,
  texts: Readonly<Record<string, string>>,
): TE.TaskEither<Failure, void> {
  return TE.tryCatch(async () => {
    await mkdir(folder, { recursive: true });
    for (const [name, text] of Object.entries(texts)) {
      await writeFile(join(folder, name), text, { flag: 'wx' });
    }
  }, badPath(folder));
}

export const init: Command<{ json?: boolean; machine?: StarterName }> = (
  [folder = '.'],
  { json, machine = 'paper' },
) => {
  const texts = starterFiles(machine);
  const files = Object.keys(texts).map((name) => join(folder, name));
  const next = `mxtlab compare ${shellWord(files[0]!)}`;
  return pipe(
    TE.fromTask(() => taken(files)),
    TE.filterOrElse(
      (paths) => paths.length === 0,
      (paths) =>
        badInput(`${paths.join(', ')}: already there, so nothing was written; name another folder`),
    ),
    TE.flatMap(() => write(folder, texts)),
    TE.map(() =>
      json
        ? printJson({ formatVersion: 1, files })
        : print(`${files.map((file) => `Wrote ${file}\n`).join('')}Next: ${next}`),
    ),
  );
};
