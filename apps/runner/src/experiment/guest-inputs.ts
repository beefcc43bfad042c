import type { PlannedRun } from '@mxtlab/simulator';
import { accessSync, constants, statSync } from 'node:fs';
import { resolve } from 'node:path';

/** The guest has its own. */
const NOT_THE_HOSTS = /^\/(proc|sys|dev)\//;

function isReadableFile(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return statSync(path).isFile() && !NOT_THE_HOSTS.test(path);
  } catch {
    return false;
  }
}

/** Anything in a command that could be a path: each quoted text and each word, but for what it writes to. */
function pathsIn(command: string): string[] {
  const read = command.replaceAll(/>[>|]?\s*("[^"]*"|'[^']*'|[^\s;&|()]+)/g, ' ');
  const quoted = [...read.matchAll(/"([^"]*)"|'([^']*)'/g)].map(([, a, b]) => (a ?? b)!);
  return [...quoted, ...read.split(/[\s;&|()<>"'`=]+/)];
}

/**
 * The files that a run on Linux is known to depend on: the user's kernel, and those that its command
 * names. A saved run is then made again once the program has been rebuilt.
 */
export function guestInputs(
  { machine, command = '' }: PlannedRun['setup'],
  base: string,
): string[] {
  const { kernel = 'debian' } = machine.guest ?? {};
  const kernels = kernel === 'debian' ? [] : [resolve(base, kernel)];
  const named = command === '' ? [] : pathsIn(command).map((path) => resolve(path));
  return [...kernels, ...named].filter(isReadableFile);
}
