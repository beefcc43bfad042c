import type { Codec, Geometry } from '@mxtlab/compressor';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { PAGE_BYTES } from '../../step.js';
import { type FileError, reading, Refusal } from '../file-error.js';
import { PERMISSION_ADVICE, requireLinux } from '../live/resident-pages.js';
import { chooseMethod, type Mounts, type Watcher } from './choose-method.js';
import type { Method } from '../recording/format.js';
import { pageCodec } from './page-tracker.js';
import { readRecording, type Recording } from '../recording/read-recording.js';
import { RecordingFile } from './recording-file.js';
import { Sampler } from './sampler.js';
import { useWarnings } from '../recording/use/use-notes.js';
import { seesUse } from '../recording/use/use-plan.js';
import { summarizeUse, type UseSummary } from '../recording/use/use-summary.js';

const MOUNTS: Mounts = { proc: '/proc', sys: '/sys' };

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
  /** Ends the recording. So does the end of every process in the tree. */
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

export interface RecordingSummary {
  readonly program: string;
  readonly samples: number;
  readonly seconds: number;
  readonly peakBytes: number;
  /** The stored ratio, table entries included, averaged over time. */
  readonly meanRatio: number;
  /** Absent if the recording saw no reads. */
  readonly use?: UseSummary;
}

export const summarize = (recording: Recording): RecordingSummary => ({
  program: recording.program,
  samples: recording.samples.length,
  seconds: recording.endSeconds ?? recording.samples.at(-1)!.seconds,
  peakBytes: recording.peakPages * PAGE_BYTES,
  meanRatio: recording.meanRatio,
  ...(seesUse(recording) && { use: summarizeUse(recording) }),
});

async function sampleTree(
  file: RecordingFile,
  { pid, program }: { pid: number; program: string },
  watcher: Watcher,
  { codec, geometry, intervalSeconds, signal, warn, mounts: { proc } = MOUNTS }: RecorderOptions,
): Promise<void> {
  const { lineBytes, sectorBytes } = geometry;
  const sampler = new Sampler(pid, { ...watcher, codec, lineBytes, intervalSeconds, proc, signal });
  const header = {
    ...{ program, codec: codec.name, lineBytes, sectorBytes, intervalSeconds },
    ...{ method: watcher.method, flushesTlb: watcher.flushesTlb, pageCodec: pageCodec.name },
  };
  let warned = false;
  try {
    for await (const [sample, denied] of sampler.samples()) {
      if (file.samples === 0 && sample.processes === 0) throw new Refusal(PERMISSION_ADVICE);
      if (denied.length > 0 && !warned)
        warn(`process ${denied[0]} is left out: ${PERMISSION_ADVICE}`);
      warned ||= denied.length > 0;
      if ((file.samples > 0 || sample.written.length > 0) && !file.add(header, sample)) {
        return warn('the recording has reached its limit of size, and ends here');
      }
    }
    if (file.samples === 0) throw new Refusal('it ended before any of its memory could be read');
  } finally {
    file.close(sampler.seconds);
  }
}

const recordWith = (watcher: Watcher, options: RecorderOptions): TE.TaskEither<FileError, void> =>
  pipe(
    reading(options.file, () => RecordingFile.reserve(options.file)),
    TE.flatMap((file) =>
      pipe(
        options.start,
        TE.tapError(() => reading(options.file, async () => file.close(0))),
        TE.flatMap((root) =>
          reading(`recording ${root.program}`, () => sampleTree(file, root, watcher, options)),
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
    TE.flatMap(() => readRecording(file)),
    TE.map((recording) => {
      if (seesUse(recording)) useWarnings(recording).forEach((warning) => options.warn(warning));
      return summarize(recording);
    }),
  );
}
