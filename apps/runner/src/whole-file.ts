import { randomUUID } from 'node:crypto';
import { chmod, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

export type Content = string | AsyncIterable<string>;

/**
 * Writes the content aside in `folder`, for `place` to rename: a file is then whole or as it was.
 * No draft is left, even on a failure.
 */
export async function withDraftIn<A>(
  folder: string,
  content: Content,
  place: (draft: string) => Promise<A>,
): Promise<A> {
  const draft = join(folder, `${randomUUID()}.draft`);
  try {
    await writeFile(draft, content, { flag: 'wx' });
    return await place(draft);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Where the links from `path` end, which may be at a file that is not there yet. */
async function followLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return path;
  // `join` would cancel a ".." against a folder that is itself a link.
  return followLinks(isAbsolute(link) ? link : `${dirname(path)}${sep}${link}`);
}

/** The regular file that `path` names, and its permissions if it exists. Throws for anything else. */
export async function regularFileAt(path: string): Promise<{ path: string; mode?: number }> {
  // This also stops at a circle of links.
  const entry = await stat(path).catch((thrown: NodeJS.ErrnoException) =>
    thrown.code === 'ENOENT' ? undefined : Promise.reject(thrown),
  );
  if (entry && !entry.isFile()) throw new Error('this is not a regular file; name one');
  const end = await followLinks(path);
  return { path: join(await realpath(dirname(end)), basename(end)), mode: entry?.mode };
}

/** Replaces a regular file in one step. A link to it stays a link, and it keeps its permissions. */
export async function replaceFile(path: string, content: Content): Promise<void> {
  const file = await regularFileAt(path);
  await withDraftIn(dirname(file.path), content, async (draft) => {
    if (file.mode !== undefined) await chmod(draft, file.mode);
    await rename(draft, file.path);
  });
}
