import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GuestError, messageOf } from '../guest-error.js';
import type { OnProgress } from './cache.js';
import { runTool } from './host-tools.js';

export const REFRESH = "Refresh apt's lists with:\n  sudo apt-get update";

/** The share of the work that is the download; the rest is unpacking. */
const DOWNLOAD_SHARE = 0.5;

const packagesIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.deb'))
    .map((name) => join(folder, name));

const bytesIn = (folder: string): number =>
  packagesIn(folder).reduce(
    (sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0),
    0,
  );

export const unpackPackage = (file: string, into: string): Promise<string> =>
  runTool('dpkg-deb', ['--extract', file, into]);

interface Fetch {
  /** What the user is told is being fetched. */
  readonly what: string;
  readonly scratch: string;
  readonly into: string;
  readonly onProgress: OnProgress;
}

/** Downloads packages through apt, which checks them, and unpacks them. Nothing is installed. */
export async function fetchPackages(names: readonly string[], fetch: Fetch): Promise<void> {
  const { what, scratch, into, onProgress } = fetch;
  let watching: NodeJS.Timeout | undefined;
  try {
    const listed = await runTool('apt-get', ['download', '--print-uris', ...names], scratch);
    const total = [...listed.matchAll(/^\S+ \S+ (\d+)/gm)].reduce(
      (sum, [, n]) => sum + Number(n),
      1,
    );
    const tell = () => onProgress(`Fetching ${what}`, (DOWNLOAD_SHARE * bytesIn(scratch)) / total);
    tell();
    watching = setInterval(tell, 200);
    await runTool('apt-get', ['download', '-qq', ...names], scratch);
  } catch (thrown) {
    throw new GuestError(`${what} could not be fetched: ${messageOf(thrown)}\n${REFRESH}`);
  } finally {
    clearInterval(watching);
  }
  const files = packagesIn(scratch);
  for (const [done, file] of files.entries()) {
    onProgress(`Unpacking ${what}`, DOWNLOAD_SHARE + ((1 - DOWNLOAD_SHARE) * done) / files.length);
    await unpackPackage(file, into);
  }
}
