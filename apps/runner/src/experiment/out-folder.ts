import * as TE from 'fp-ts/lib/TaskEither.js';
import { access, constants, lstat, mkdir, rename, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { badPath, causeOf, type Failure, toolFailure } from '../failure.js';
import { tell } from '../terminal.js';
import { type Content, withDraftIn } from '../whole-file.js';
import { digestOf, digestOfFile } from './digest.js';

/** Holds drafts, and an empty receipt for each file that mxtlab wrote and may therefore replace. */
const LEDGER = '.mxtlab';

export const cannotWrite =
  (path: string) =>
  (thrown: unknown): Failure =>
    toolFailure(`cannot write ${path}: ${causeOf(thrown)}`);

/** Makes the folder and those within it, so that a bad `--out` shows before any work is done. */
export const prepareFolder = (folder: string, ...inner: string[]): TE.TaskEither<Failure, void> =>
  TE.tryCatch(
    async () => {
      if (folder === '') throw new Error('give the name of a folder');
      for (const name of ['.', LEDGER, ...inner]) {
        await mkdir(join(folder, name), { recursive: true });
        await access(join(folder, name), constants.W_OK);
      }
    },
    badPath(`--out ${folder}`),
  );

/** A prepared folder's drafts are kept out of sight. */
export const withDraft = <A>(
  folder: string,
  content: Content,
  place: (draft: string) => Promise<A>,
): Promise<A> => withDraftIn(join(folder, LEDGER), content, place);

const receiptOf = (folder: string, name: string, digest: string): string =>
  join(folder, LEDGER, digestOf([name, digest]));

const entryAt = (path: string) => lstat(path).catch(() => undefined);

async function mayReplace(folder: string, name: string, newDigest: string): Promise<boolean> {
  const entry = await entryAt(join(folder, name));
  if (!entry) return true;
  if (!entry.isFile()) return false;
  const digest = await digestOfFile(join(folder, name)).catch(() => 'unreadable');
  return digest === newDigest || (await entryAt(receiptOf(folder, name, digest))) !== undefined;
}

/**
 * Writes a file into a prepared folder and gives its path. If the name is taken by a file that
 * mxtlab did not write, or that was edited since, the file goes beside it under a numbered name.
 */
export function writeOutput(
  folder: string,
  wanted: string,
  content: Content,
): TE.TaskEither<Failure, string> {
  async function place(draft: string): Promise<string> {
    const digest = await digestOfFile(draft);
    const { name: stem, ext } = parse(wanted);
    let name = wanted;
    for (let copy = 2; !(await mayReplace(folder, name, digest)); copy++) {
      name = `${stem}.${copy}${ext}`;
    }
    // The receipt comes first, so that a kill between the two leaves no file without one.
    await writeFile(receiptOf(folder, name, digest), '');
    await rename(draft, join(folder, name));
    if (name !== wanted) {
      tell(`${join(folder, wanted)} is not as mxtlab wrote it, so it is kept: see ${name}.`);
    }
    return join(folder, name);
  }
  return TE.tryCatch(() => withDraft(folder, content, place), cannotWrite(join(folder, wanted)));
}
