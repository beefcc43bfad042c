import type { Codec, Geometry } from '@mxtlab/compressor';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { type FileError, reading, Refusal } from '../file-error.js';
import { PERMISSION_ADVICE, requireLinux } from '../live/access-errors.js';
import { Cgroup } from '../live/cgroup.js';
import { ProcessTree } from '../live/process-tree.js';
import type { Method } from '../recording/format.js';
import { type RecordingSummary, summaryOf } from '../recording/summary.js';
import { inMiB } from '../sizing.js';
import { chooseMethod, type Mounts, type Watcher } from './choose-method.js';
import { RecordingFile, sizesHeader } from './recording-file.js';
import { Sampler } from './sampler.js';

const MOUNTS: Mounts = { proc: '/proc', sys: '/sys' };

interface Subject {
  readonly pid: number;
  readonly program: string;
}

export interface RecorderOptions {
  readonly file: string;
  readonly codec: Codec;
  readonly geometry: Geometry;
  readonly intervalSeconds: number;
  /** How to learn what is in use. Default `auto`: `idle` where it is allowed, or `referenced`. */
  readonly method?: Method | 'auto';
  /** Where `/proc` and `/sys` are mounted, if elsewhere. */
  readonly mounts?: Mounts;
  /** Starts or finds the process, once `file` is known to be writable. */
  readonly start: TE.TaskEither<FileError, { readonly pid: number; readonly program: string }>;
  /** The folder of a cgroup. Its processes are then recorded, in place of that one's descendants. */
  readonly cgroup?: string;
  /** Ends the recording. So does the end of every process. */
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

async function sampleInto(
  file: RecordingFile,
  subject: Subject,
  watcher: Watcher,
  options: RecorderOptions,
): Promise<void> {
  const { codec, geometry, intervalSeconds, signal, warn, cgroup } = options;
  const [{ lineBytes }, { proc }] = [geometry, options.mounts ?? MOUNTS];
  const group = cgroup ? new Cgroup(cgroup, proc) : new ProcessTree(subject.pid, proc);
  let hasWarned = false;
  const onDenied = ([pid]: readonly number[], others: number): void => {
    if (others === 0 && file.samples === 0) throw new Refusal(PERMISSION_ADVICE);
    if (!hasWarned) warn(`process ${pid} is left out: ${PERMISSION_ADVICE}`);
    hasWarned = true;
  };
  const onLate = (pages: number) => warn(`compressing the last ${inMiB(pages)}; please wait`);
  const settings = { codec, lineBytes, intervalSeconds, proc, signal, onDenied, onLate };
  const { method, flushesTlb } = watcher;
  const header = { program: subject.program, intervalSeconds, method, flushesTlb };
  await file.fill(
    { ...header, ...sizesHeader(codec, geometry), ranByTheClock: false },
    new Sampler(group, { ...watcher, ...settings }).samples(),
    warn,
  );
}

const recordWith = (watcher: Watcher, options: RecorderOptions): TE.TaskEither<FileError, void> =>
  pipe(
    reading(options.file, () => RecordingFile.reserve(options.file)),
    TE.flatMap((file) =>
      pipe(
        options.start,
        TE.tapError(() => reading(options.file, async () => file.close())),
        TE.flatMap((subject) =>
          reading(`recording ${subject.program}`, () =>
            sampleInto(file, subject, watcher, options),
          ),
        ),
      ),
    ),
  );

/** Samples a process tree's memory and its use into a file, which holds no contents or addresses. */
export function recordProcess(
  options: RecorderOptions,
): TE.TaskEither<FileError, RecordingSummary> {
  const { file, method = 'auto', mounts = MOUNTS } = options;
  return pipe(
    reading(file, async () => requireLinux()),
    TE.flatMap(() =>
      TE.bracket(
        reading(`method ${method}`, async () => chooseMethod(method, mounts)),
        (watcher) => recordWith(watcher, options),
        ({ locator }) => reading(`method ${method}`, async () => locator?.close()),
      ),
    ),
    TE.flatMap(() => summaryOf(file, options.warn)),
  );
}
