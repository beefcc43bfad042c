import * as E from 'fp-ts/lib/Either.js';
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { badInput, type Failure } from '../failure.js';
import { onInterruption } from '../interruption.js';
import { tell } from '../terminal.js';
import { stampOf, type Stamps, WATCHED } from './inputs.js';

/** Files are polled, as editors save by renaming and some file systems send no events. */
const POLL_MS = 150;

const NOTHING_TO_WATCH = '--watch: there is no file to watch; name a scenario or a plug-in';

/** One pass of the command. A process of its own starts with nothing cached, and can be cut short. */
class Round {
  /** Its exit status, once it has ended. */
  status: number | undefined;
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;

  constructor(stamps: Map<string, string>) {
    const [, program, ...words] = process.argv;
    this.child = fork(program!, words, { env: { ...process.env, [WATCHED]: '1' } });
    this.child.on('message', (inputs: Stamps) => {
      for (const [path, stamp] of Array.isArray(inputs) ? inputs : []) {
        if (!stamps.has(path)) stamps.set(path, stamp);
      }
    });
    this.ended = once(this.child, 'close').then(([status]) => (this.status = status ?? 1));
  }

  stop(): Promise<unknown> {
    this.child.kill();
    return this.ended;
  }
}

/** Those that have changed since they were last asked about. */
function savedAmong(stamps: Map<string, string>): string[] {
  return [...stamps].flatMap(([path, before]) => {
    const now = stampOf(path);
    stamps.set(path, now);
    return now === before ? [] : path;
  });
}

const shown = (paths: Iterable<string>): string =>
  [...paths].map((path) => relative('.', path)).join(', ');

/** Repeats this process's command whenever a file that it has read is saved, until Ctrl-C. */
export async function repeatOnSave(): Promise<E.Either<Failure, void>> {
  const stamps = new Map<string, string>();
  let round = new Round(stamps);
  onInterruption(() => void round.stop());
  for (let isWaiting = false; ;) {
    await sleep(POLL_MS);
    const saved = savedAmong(stamps);
    if (saved.length > 0) {
      // A save may come as several writes.
      do await sleep(POLL_MS);
      while (savedAmong(stamps).length > 0);
      await round.stop();
      tell(`\n${shown(saved)} changed. Running again.\n`);
      [round, isWaiting] = [new Round(stamps), false];
    } else if (round.status !== undefined && !isWaiting) {
      if (stamps.size === 0) return E.left(badInput(NOTHING_TO_WATCH));
      tell(`Watching ${shown(stamps.keys())}. Ctrl-C stops.`);
      isWaiting = true;
    }
  }
}
