import { type RecordingSummary, recordExactly, recordProcess } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Hardware, HardwareFlags } from '../analysis/hardware.js';
import { loadHardware } from '../analysis/load-hardware.js';
import type { Command } from '../command.js';
import { badFile, badInput, type Failure } from '../failure.js';
import { cgroupFolder, unitFolder } from '../recording/cgroups.js';
import { type Method, takeMethod } from '../recording/method.js';
import { cgroup, command, runningProcess } from '../recording/subject.js';
import { summaryText } from '../recording/summary-text.js';
import { printJson, tell } from '../terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const SUMMARY_FORMAT_VERSION = 1;

interface RecordFlags extends HardwareFlags {
  readonly out: string;
  readonly interval: number;
  readonly pid?: number;
  readonly cgroup?: string;
  readonly unit?: string;
  readonly exact?: boolean;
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

const warn = (message: string): void => tell(`mxtlab: ${message}`);

const capture =
  (
    words: readonly string[],
    flags: RecordFlags,
    { method, folder }: { method: Method; folder?: string },
    { codecs, storage: { pool, ...geometry } }: Hardware,
  ): TE.TaskEither<Failure, RecordingSummary> =>
  async () => {
    const stop = new AbortController();
    const subject = folder
      ? cgroup(folder)
      : flags.pid
        ? runningProcess(flags.pid)
        : command(words, { stop, keepStdout: flags.json === true });
    if (folder) tell(`Recording ${folder} until it is empty, or until Ctrl-C.`);
    const forget = stopOnSignal(stop);
    const recorded = await recordProcess({
      file: flags.out,
      codec: codecs[0]!,
      geometry,
      intervalSeconds: flags.interval,
      method,
      start: subject.start,
      cgroup: folder,
      signal: stop.signal,
      warn,
    })();
    if (E.isLeft(recorded) && subject.isRunning()) {
      tell('mxtlab: recording has failed; the cause follows when the command ends (or on Ctrl-C)');
    }
    const status = await subject.release();
    forget();
    if (status) tell(`mxtlab: the command ended with status ${status}`);
    return E.bimap(badFile, (summary: RecordingSummary) => ({ ...summary, status }))(recorded);
  };

const RUNS = {
  timed: 'Running the command once to time it.',
  traced: 'Running it again under valgrind, which takes 3 to 70 times as long.',
};

const trace =
  (
    words: readonly string[],
    { out, json }: RecordFlags,
    { codecs, storage }: Hardware,
  ): TE.TaskEither<Failure, RecordingSummary> =>
  async () => {
    const stop = new AbortController();
    const forget = stopOnSignal(stop);
    const recorded = await recordExactly({
      ...{ file: out, command: words, codec: codecs[0]!, geometry: storage, signal: stop.signal },
      stdout: json ? 2 : 1,
      onRun: (run) => tell(RUNS[run]),
      warn,
    })();
    forget();
    return E.bimap(badFile, (summary: RecordingSummary) => ({ ...summary, status: 0 }))(recorded);
  };

function folderOf({ cgroup, unit }: RecordFlags): E.Either<Failure, string | undefined> {
  if (unit !== undefined) return unitFolder(unit);
  return cgroup === undefined ? E.right(undefined) : cgroupFolder(cgroup);
}

export const record: Command<RecordFlags> = (words, flags) => {
  if (Boolean(words[0]) === ((flags.pid ?? flags.cgroup ?? flags.unit) !== undefined)) {
    return TE.left(
      badInput(
        'give a command or --pid, --cgroup or --unit, as in: mxtlab record --out app.rec -- ./app',
      ),
    );
  }
  return pipe(
    TE.fromEither(takeMethod(flags.set)),
    TE.filterOrElse(
      ({ method }) => !flags.exact || method === 'auto',
      () => badInput('--exact traces the command, and record.method is for sampling; give one'),
    ),
    TE.bind('folder', () => TE.fromEither(folderOf(flags))),
    TE.bind('hardware', ({ set }) => loadHardware({ ...flags, set })),
    TE.filterOrElse(
      ({ hardware: { codecs, storage } }) => codecs.length === 1 && !storage.sectorSharing,
      () => badInput('a recording takes one codec; sector sharing is chosen when it is replayed'),
    ),
    TE.flatMap(({ hardware, ...how }) =>
      flags.exact ? trace(words, flags, hardware) : capture(words, flags, how, hardware),
    ),
    // The text goes to stderr, since stdout belongs to the command.
    TE.map((summary) =>
      flags.json
        ? printJson({ formatVersion: SUMMARY_FORMAT_VERSION, file: flags.out, ...summary })
        : tell(summaryText(summary, flags.out)),
    ),
  );
};
