import type { Failure as RunFailure } from '@mxtlab/simulator';

import type { FileError } from '@mxtlab/workloads/files';

/** Why a command stops, and the exit status that tells a script so. */
export interface Failure {
  readonly exitCode: 1 | 2 | 3;
  readonly message: string;
}

/** The tool or a plug-in failed. */
export const toolFailure = (message: string): Failure => ({ exitCode: 1, message });

/** The message names the file, the place and the cause. */
export const badInput = (message: string): Failure => ({ exitCode: 2, message });

export const badFile = ({ file, place, message }: FileError): Failure =>
  badInput([file, place, message].filter(Boolean).join(': '));

/** The work was done, and `--require` was not met. */
export const requirementNotMet = (message: string): Failure => ({ exitCode: 3, message });

const systemErrors: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of this path is a file, not a folder',
  EEXIST: 'a file of this name is already there',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** The cause of anything thrown, in words and without a stack. */
export function causeOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  return systemErrors[(thrown as NodeJS.ErrnoException).code ?? ''] ?? thrown.message;
}

/** For `TE.tryCatch` around a path that the user gave. */
export const badPath =
  (path: string) =>
  (thrown: unknown): Failure =>
    badInput(`${path}: ${causeOf(thrown)}`);

/** The calls that end a failure's stack, each on a new line. */
export const callsOf = ({ stack = '' }: RunFailure): string => /(\n {4}at .*)*$/.exec(stack)![0];

/** What failed in a run, when, why and where. */
export const describeRunFailure = (failure: RunFailure): string =>
  `${failure.source} failed at ${failure.seconds.toFixed(3)} s: ${failure.message}${callsOf(failure)}`;

/** The same for a plug-in that could not be loaded. */
export const importFailure = (failure: RunFailure): Failure =>
  toolFailure(`${failure.source} failed ${failure.message}${callsOf(failure)}`);
