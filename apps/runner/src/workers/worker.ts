// The tasks of a worker thread. This file is an entry of the bundle.
import type { RunResult } from '@mxtlab/simulator';
import { setImmediate } from 'node:timers/promises';
import { type ExecuteOptions, executeNamed } from '../execution/execute-run.js';
import type { RunRequest } from '../execution/run-request.js';
import { divertOutput, whileLoading } from '../plugin-output.js';
import { IMPORTING, type Pulse, pulseFields } from './watchdog.js';

const TURN_MS = 100;

divertOutput();

export interface RunTask extends Omit<ExecuteOptions, 'heartbeat'> {
  readonly request: RunRequest;
  readonly pulse: Pulse;
}

export async function run({ request, pulse, ...options }: RunTask): Promise<RunResult> {
  // Opening a large file has no heartbeat, but unlike a loop it lets the event loop turn.
  const turning = setInterval(() => pulse[pulseFields.turns]!++, TURN_MS);
  try {
    return await executeNamed(request, {
      ...options,
      heartbeat: pulse.subarray(0, pulseFields.turns),
    });
  } finally {
    clearInterval(turning);
  }
}

/** Imports a plug-in, only to see whether that ends. */
export async function probe({ file, pulse }: { file: string; pulse: Pulse }): Promise<void> {
  const { importPlugin } = await import('../plugins/import-plugin.js');
  pulse[pulseFields.part] = IMPORTING;
  pulse[pulseFields.beats]!++;
  await whileLoading(file, () => importPlugin(file)).catch(() => undefined);
  // A rejection that it left unhandled ends the thread now, while this plug-in can be blamed.
  await setImmediate();
}
