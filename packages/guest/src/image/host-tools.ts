import { execFile } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { GuestError, lastLines } from '../guest-error.js';

/** A user's PATH often leaves these out. */
const SYSTEM_FOLDERS = ['/usr/sbin', '/sbin'];

export function isAllowed(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export const findProgram = (name: string): string | undefined =>
  [...(process.env.PATH ?? '').split(delimiter), ...SYSTEM_FOLDERS]
    .filter((folder) => folder !== '')
    .map((folder) => join(folder, name))
    .find((path) => isAllowed(path, constants.X_OK));

/** Runs one of the host's programs, with no shell, and gives what it printed. */
export const runTool = (name: string, words: readonly string[], cwd?: string): Promise<string> =>
  new Promise((resolve, reject) => {
    const options = { cwd, env: { ...process.env, LC_ALL: 'C' }, maxBuffer: 2 ** 26 };
    execFile(findProgram(name) ?? name, words, options, (error, printed, complaint) => {
      if (error) reject(new GuestError(`${name} failed: ${lastLines(complaint) || error.message}`));
      else resolve(printed);
    });
  });

/** Each Debian package that the engine needs installed, by a program that it brings. */
const PACKAGES = { gcc: 'gcc', 'xz-utils': 'xz', zstd: 'zstd', e2fsprogs: 'mke2fs' };

/** Throws unless this host can build the guest. The message has the command that mends it. */
export function checkHostTools(): void {
  const isDebian = findProgram('apt-get') !== undefined && findProgram('dpkg-deb') !== undefined;
  if (process.platform !== 'linux' || process.arch !== 'x64' || !isDebian) {
    throw new GuestError(
      'the linux engine is built from Debian packages, so it needs Debian on x86-64; ' +
        'a container of it will do. The model needs only Node.',
    );
  }
  const missing = Object.entries(PACKAGES).flatMap(([name, program]) =>
    findProgram(program) ? [] : [name],
  );
  if (!isAllowed('/usr/lib/x86_64-linux-gnu/libc.a', constants.R_OK)) missing.push('libc6-dev');
  if (missing.length === 0) return;
  throw new GuestError(
    `the linux engine needs packages that are not installed. Install them with:\n` +
      `  sudo apt-get install --no-install-recommends ${missing.join(' ')}`,
  );
}
