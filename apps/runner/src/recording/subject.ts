import type { FileError, RecorderOptions } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf } from '../failure.js';

/** Ctrl-C reaches the command by itself, and a second signal could cut its clean-up short. */
const GRACE_MS = 1000;

/** What is being recorded. */
export interface Subject {
  readonly start: RecorderOptions['start'];
  /** Whether `release` would have to wait. */
  isRunning(): boolean;
  /** Waits for a command's end, and gives its exit status or the signal that ended it. */
  release(): Promise<number | string | undefined>;
}

export const runningProcess = (pid: number): Subject => ({
  start: TE.tryCatch(
    async () => ({ pid, program: (await readFile(`/proc/${pid}/comm`, 'utf8')).trim() }),
    () => ({ file: `process ${pid}`, message: 'there is no such process' }),
  ),
  isRunning: () => false,
  release: async () => undefined,
});

/** The recorder is told of its folder, and needs no process to start from. */
export const cgroup = (folder: string): Subject => ({
  start: TE.right({ pid: 0, program: basename(folder) }),
  isRunning: () => false,
  release: async () => undefined,
});

/** `stop` is aborted when the command ends. A signal's name as its reason is passed on. */
export function command(
  [path = '', ...args]: readonly string[],
  { stop, keepStdout }: { stop: AbortController; keepStdout: boolean },
): Subject {
  const program = basename(path);
  let child: ChildProcess | undefined;
  let ended: ReturnType<Subject['release']> = Promise.resolve(undefined);
  const started = (): ReturnType<Subject['start']> | undefined => {
    const spawned = (child = spawn(path, args, { stdio: [0, keepStdout ? 2 : 1, 2] }));
    if (spawned.pid === undefined) return undefined;
    ended = once(spawned, 'exit').then(([status, signal]) => {
      stop.abort();
      return signal ?? status;
    });
    return Promise.resolve(E.right({ pid: spawned.pid, program }));
  };
  const failed = async (): Promise<E.Either<FileError, never>> => {
    const [thrown] = await once(child!, 'error');
    const message = thrown.code === 'ENOENT' ? 'there is no such command' : causeOf(thrown);
    return E.left({ file: path, message });
  };
  return {
    start: () => started() ?? failed(),
    isRunning: () => child?.pid !== undefined && !stop.signal.aborted,
    async release() {
      if (!stop.signal.aborted) await Promise.race([ended, once(stop.signal, 'abort')]);
      if (typeof stop.signal.reason === 'string') {
        const kill = () => child?.kill(stop.signal.reason);
        void sleep(GRACE_MS, undefined, { ref: false }).then(kill);
      }
      return ended;
    },
  };
}
