import { type RecordingSummary, recordProcess } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Hardware, HardwareFlags } from '../analysis/hardware.js';
import { loadHardware } from '../analysis/load-hardware.js';
import type { Command } from '../command.js';
import { badFile, badInput, type Failure } from '../failure.js';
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

/** On stderr, since stdout belongs to the command. */
function report(
  { program, samples, seconds, peakBytes, meanRatio }: RecordingSummary,
  file: string,
) {
  tell(
    `Recorded ${program} for ${seconds.toFixed(1)} s in ${samples} sample${samples > 1 ? 's' : ''}: ` +
      `${(peakBytes / 2 ** 20).toFixed(1)} MiB at most, mean ratio ${meanRatio.toFixed(2)}.\n` +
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
    loadHardware(flags),
    TE.filterOrElse(
      ({ codecs, storage }) => codecs.length === 1 && !storage.sectorSharing,
      () => badInput('a recording takes one codec; sector sharing is chosen when it is replayed'),
    ),
    TE.flatMap((hardware) => capture(words, flags, hardware)),
    TE.map((summary) =>
      flags.json
        ? printJson({ formatVersion: SUMMARY_FORMAT_VERSION, file: flags.out, ...summary })
        : report(summary, flags.out),
    ),
  );
};
