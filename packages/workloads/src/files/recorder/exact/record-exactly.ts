import type { Codec, Geometry } from '@mxtlab/compressor';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { type FileError, reading, Refusal } from '../../file-error.js';
import { isGone, requireLinux } from '../../live/access-errors.js';
import { childrenSeconds } from '../../live/cpu-clock.js';
import type { Sample3 } from '../../recording/format.js';
import { type RecordingSummary, summaryOf } from '../../recording/summary.js';
import { RecordingFile, sizesHeader } from '../recording-file.js';
import { type TracedSample, Tracer } from './tracer.js';

/** About the CPU time that starting valgrind takes. */
const START_SECONDS = 0.4;
/** No program that is at work runs fewer instructions in a second of CPU time. */
const LEAST_INSTRUCTIONS_PER_SECOND = 1e7;
/** A short program can spend this long in the kernel, whose instructions are not counted. */
const KERNEL_SECONDS = 2;

export interface ExactOptions {
  readonly file: string;
  /** A program and its arguments. It is run twice, with nothing on its stdin. */
  readonly command: readonly string[];
  readonly codec: Codec;
  readonly geometry: Geometry;
  /** The descriptor for the command's stdout. Default: 1. */
  readonly stdout?: number;
  /** Ends the command, and leaves no recording. */
  readonly signal: AbortSignal;
  /** Hears which run is about to start. */
  readonly onRun?: (run: 'timed' | 'traced') => void;
  readonly warn: (message: string) => void;
}

interface Times {
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
}

async function run(words: readonly string[], how: string, options: ExactOptions): Promise<Times> {
  const { stdout = 1, signal } = options;
  const [ms, cpu] = [performance.now(), childrenSeconds()];
  const child = spawn(words[0]!, words.slice(1), { stdio: ['ignore', stdout, 2], signal });
  const [status, killer] = await once(child, 'exit').catch((error: unknown) => {
    if (signal.aborted) return [];
    throw isGone(error) ? new Refusal('there is no such command') : error;
  });
  if (signal.aborted) throw new Refusal('it was stopped, and an exact recording needs a whole run');
  if (status !== 0) throw new Refusal(`${how} it ended with status ${killer ?? status}`);
  return { wallSeconds: (performance.now() - ms) / 1000, cpuSeconds: childrenSeconds() - cpu };
}

/** Shares the untraced run's times out by instructions. */
function timed(traced: readonly TracedSample[], { wallSeconds, cpuSeconds }: Times): Sample3[] {
  const total = traced.reduce((sum, { instructions }) => sum + instructions, 0);
  if (total <= LEAST_INSTRUCTIONS_PER_SECOND * Math.max(0, cpuSeconds - KERNEL_SECONDS)) {
    throw new Refusal(
      'it did next to nothing the second time; give a command that starts afresh, as in: ' +
        "sh -c 'make clean && make'",
    );
  }
  const share = (seconds: number, part: number) => Math.round((1e6 * seconds * part) / total) / 1e6;
  let done = 0;
  return traced.map(({ sample, instructions }) => ({
    ...sample,
    seconds: share(wallSeconds, (done += instructions)),
    cpuSeconds: share(cpuSeconds, instructions),
    watchedSeconds: share(cpuSeconds, instructions),
  }));
}

async function traceInto(file: RecordingFile, folder: string, options: ExactOptions) {
  const { command, codec, geometry, onRun, warn } = options;
  const valgrind = (await import('./valgrind.js')).prepareValgrind(folder);
  onRun?.('timed');
  const plain = await run(command, 'untraced,', options);
  onRun?.('traced');
  const tracer = new Tracer(folder, codec, geometry.lineBytes);
  let hasEnded = false;
  const [traced, slow] = await Promise.all([
    tracer.follow(() => hasEnded).finally(() => tracer.close()),
    run([...valgrind, ...command], 'under valgrind', options).finally(() => (hasEnded = true)),
  ]);
  // The same work takes more CPU time traced.
  const ranByTheClock =
    plain.cpuSeconds > START_SECONDS && slow.cpuSeconds < plain.cpuSeconds + START_SECONDS;
  const header = { program: basename(command[0]!), intervalSeconds: 0, flushesTlb: false };
  await file.fill(
    { ...header, method: 'exact', ...sizesHeader(codec, geometry), ranByTheClock },
    timed(traced, plain),
    warn,
  );
}

/**
 * Runs a command once to time it, and again under valgrind to see each page that it and its
 * descendants use. As with `recordProcess`, the file holds no contents or addresses.
 */
export const recordExactly = (options: ExactOptions): TE.TaskEither<FileError, RecordingSummary> =>
  pipe(
    reading(options.file, async () => (requireLinux(), RecordingFile.reserve(options.file))),
    TE.flatMap((file) =>
      reading(`recording ${options.command[0]} exactly`, async () => {
        let folder: string | undefined;
        try {
          await traceInto(file, (folder = mkdtempSync(join(tmpdir(), 'mxtlab-exact-'))), options);
        } finally {
          if (file.samples === 0) file.close();
          if (folder) rmSync(folder, { recursive: true, force: true });
        }
      }),
    ),
    TE.flatMap(() => summaryOf(options.file, options.warn)),
  );
