import { type RecordingSummary, recordProcess } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Hardware, HardwareFlags } from '../analysis/hardware.js';
import { loadHardware } from '../analysis/load-hardware.js';
import type { Command } from '../command.js';
import { badFile, badInput, type Failure } from '../failure.js';
import { type Method, takeMethod } from '../recording/method.js';
import { command, runningProcess } from '../recording/subject.js';
import { printJson, tell } from '../terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const SUMMARY_FORMAT_VERSION = 1;

interface RecordFlags extends HardwareFlags {
  readonly out: string;
  readonly interval: number;
  readonly pid?: number;
  readonly json?: boolean;
}

/** The first signal ends the recording in good order. The next ends the program. */
function stopOnSignal(stop: AbortController): () => void {
  const forget = () => SIGNALS.forEach((signal) => process.off(signal, onSignal));
  const onSignal = (signal: NodeJS.Signals): void => {
    forget();
    stop.abort(signal);
  };
  SIGNALS.forEach((signal) => process.on(signal, onSignal));
  return forget;
}

const capture =
  (
    words: readonly string[],
    flags: RecordFlags,
    method: Method,
    { codecs, storage: { pool, ...geometry } }: Hardware,
  ): TE.TaskEither<Failure, RecordingSummary> =>
  async () => {
    const stop = new AbortController();
    const subject = flags.pid
      ? runningProcess(flags.pid)
      : command(words, { stop, keepStdout: flags.json === true });
    const forget = stopOnSignal(stop);
    const recorded = await recordProcess({
      file: flags.out,
      codec: codecs[0]!,
      geometry,
      intervalSeconds: flags.interval,
      method,
      start: subject.start,
      signal: stop.signal,
      warn: (message) => tell(`mxtlab: ${message}`),
    })();
    if (E.isLeft(recorded) && subject.isRunning()) {
      tell('mxtlab: recording has failed; the cause follows when the command ends (or on Ctrl-C)');
    }
    const status = await subject.release();
    forget();
    if (status) tell(`mxtlab: the command ended with status ${status}`);
    return E.bimap(badFile, (summary: RecordingSummary) => ({ ...summary, status }))(recorded);
  };

const inMiB = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

function describeUse(use: RecordingSummary['use']): string {
  if (!use) return 'Reads were not recorded.';
  const { method, cpuSeconds, watchedShare, workingSet } = use;
  const sets = workingSet.map(({ seconds, bytes }) => `${inMiB(bytes)} in ${seconds} s`);
  return (
    `Method ${method} watched ${Math.round(100 * watchedShare)}% of its ${cpuSeconds.toFixed(1)} s ` +
    `of CPU time.${sets.length > 0 ? ` It uses ${sets.join(', ')}.` : ''}`
  );
}

/** On stderr, since stdout belongs to the command. */
function report(
  { program, samples, seconds, peakBytes, meanRatio, use }: RecordingSummary,
  file: string,
) {
  tell(
    `Recorded ${program} for ${seconds.toFixed(1)} s in ${samples} sample${samples > 1 ? 's' : ''}: ` +
      `${inMiB(peakBytes)} at most, mean ratio ${meanRatio.toFixed(2)}.\n` +
      `${describeUse(use)}\n` +
      `Size it: mxtlab capacity --workload recording:${file}\n` +
      `Replay it: mxtlab compare --workload recording:${file} --policy paper,none`,
  );
}

export const record: Command<RecordFlags> = (words, flags) => {
  if (Boolean(words[0]) === Boolean(flags.pid)) {
    return TE.left(
      badInput('give a command or --pid, as in: mxtlab record --out app.rec -- ./app'),
    );
  }
  return pipe(
    TE.fromEither(takeMethod(flags.set)),
    TE.bind('hardware', ({ set }) => loadHardware({ ...flags, set })),
    TE.filterOrElse(
      ({ hardware: { codecs, storage } }) => codecs.length === 1 && !storage.sectorSharing,
      () => badInput('a recording takes one codec; sector sharing is chosen when it is replayed'),
    ),
    TE.flatMap(({ method, hardware }) => capture(words, flags, method, hardware)),
    TE.map((summary) =>
      flags.json
        ? printJson({ formatVersion: SUMMARY_FORMAT_VERSION, file: flags.out, ...summary })
        : report(summary, flags.out),
    ),
  );
};
