import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { GuestError, messageOf } from '../guest-error.js';

/** Told what is being done, and how much of that is done, from 0 to 1. */
export type OnProgress = (doing: string, share: number) => void;

export function cacheFolder(): string {
  const { MXTLAB_CACHE, XDG_CACHE_HOME = '' } = process.env;
  if (MXTLAB_CACHE) return resolve(MXTLAB_CACHE);
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'mxtlab');
}

export const shortDigest = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 16);

const STALE_MS = 86_400_000;

/** What an interrupted build left. A newer one may be another process's, and still at work. */
async function removeLeftovers(cache: string): Promise<void> {
  for (const name of await readdir(cache)) {
    const begun = Number(/^unfinished-(\d+)-/.exec(name)?.[1]);
    if (Date.now() - begun > STALE_MS)
      await rm(join(cache, name), { recursive: true, force: true });
  }
}

/**
 * The cache's folder of this name, which `build` fills if it is not there. It appears whole or not
 * at all, so several processes may ask at once. `scratch` is thrown away.
 */
export async function cached(
  name: string,
  build: (folder: string, scratch: string) => Promise<void>,
): Promise<string> {
  const cache = cacheFolder();
  const target = join(cache, name);
  if (existsSync(target)) return target;
  let work: string | undefined;
  try {
    await mkdir(cache, { recursive: true });
    await removeLeftovers(cache);
    work = await mkdtemp(join(cache, `unfinished-${Date.now()}-`));
    const [folder, scratch] = [join(work, 'built'), join(work, 'scratch')];
    await Promise.all([mkdir(folder), mkdir(scratch)]);
    await build(folder, scratch);
    await rename(folder, target).catch((thrown) => existsSync(target) || Promise.reject(thrown));
    return target;
  } catch (thrown) {
    if (thrown instanceof GuestError) throw thrown;
    const fix = 'set MXTLAB_CACHE to use another folder';
    throw new GuestError(`the cache ${cache} cannot be written (${messageOf(thrown)}); ${fix}`);
  } finally {
    if (work) await rm(work, { recursive: true, force: true });
  }
}
