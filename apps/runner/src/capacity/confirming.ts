import type { ConfirmedRun } from '@mxtlab/report';
import type { ConfirmOptions } from '@mxtlab/studies';
import * as E from 'fp-ts/lib/Either.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { prepareFor } from '../execution/guests.js';
import { experimentOf } from '../experiment/load-experiment.js';
import { tell } from '../terminal.js';
import type { Subject } from './load-subject.js';
import { runNatively } from './native-run.js';

/** A command that takes this many times as long on the guest's clock, and ten minutes, is stuck. */
const [PATIENCE, LEAST_LIMIT_SECONDS] = [100, 600];

/** The command or this host is at fault, and not mxtlab. */
export class CannotConfirmError extends Error {}

/** Builds the guest's image, or says what this host lacks, before the command is run at all. */
async function checkGuest({ runs }: Subject): Promise<void> {
  const { guest } = runs[0]!.scenario.machine as { readonly guest?: object };
  const machine = { preset: 'server', dram: '128MiB', ...(guest && { guest }) };
  const smallest = experimentOf({ engine: 'linux', machine, policy: 'none' });
  const prepared = await TE.flatMap(smallest, (experiment) => prepareFor(experiment.runs))();
  if (E.isLeft(prepared)) throw new CannotConfirmError(prepared.left.message);
}

function runText({ installedBytes, slowdown, outcome, majorFaults }: ConfirmedRun): string {
  const ending = outcome === 'time-limit' ? 'too slow, and given up' : outcome;
  const result = slowdown === null ? ending : `${(100 * (slowdown - 1)).toFixed(1)}% slower`;
  const faults = `${majorFaults.toLocaleString('en-US')} major faults`;
  return `  ${(installedBytes / 2 ** 20).toFixed(1)} MiB: ${result} (${faults})`;
}

/** How the study reaches the host and the guest, and what the user hears meanwhile. */
export function confirming(command: string, subject: Subject): ConfirmOptions {
  let timeLimitSeconds = LEAST_LIMIT_SECONDS;
  let isFirst = true;
  return {
    command,
    isAlone: !subject.namesWorkload,
    isSelective: !subject.namesMachine,
    async onHost() {
      await checkGuest(subject);
      tell(
        'The command is run once on this host, for its CPU time, and then several times in a guest.',
      );
      const { status, output, cpuSeconds, seconds } = await runNatively(command);
      timeLimitSeconds = Math.max(timeLimitSeconds, PATIENCE * seconds);
      if (status === 0) return cpuSeconds;
      const ending = output.trim() && `. Its output ends:\n${output.trim()}`;
      throw new CannotConfirmError(`the command ended with status ${status} on this host${ending}`);
    },
    async onLinux(trial) {
      if (isFirst) tell('Running it on Linux with ample memory');
      isFirst = false;
      const { runConfined } = await import('@mxtlab/guest');
      return runConfined(command, trial, { timeLimitSeconds });
    },
    onProgress: (machine, run) => tell(run ? runText(run) : `Confirming ${machine}`),
  };
}
