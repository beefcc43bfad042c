// The tasks of a worker thread. This file is an entry of the bundle.
import type { RunResult } from '@mxtlab/simulator';
import { setImmediate } from 'node:timers/promises';
import { executeRun } from '../execution/execute-run.js';
import type { RunRequest } from '../execution/run-request.js';
import { divertOutput } from './divert-output.js';
import { IMPORTING, type Pulse, pulseFields } from './watchdog.js';

const TURN_MS = 100;

divertOutput();

export interface RunTask {
  readonly request: RunRequest;
  readonly audit: boolean;
  readonly pulse: Pulse;
}

export async function run({ request, audit, pulse }: RunTask): Promise<RunResult> {
  // Opening a large file has no heartbeat, but unlike a loop it lets the event loop turn.
  const turning = setInterval(() => pulse[pulseFields.turns]!++, TURN_MS);
  try {
    return await executeRun(request, { audit, heartbeat: pulse.subarray(0, pulseFields.turns) });
  } finally {
    clearInterval(turning);
  }
}

/** Imports a plug-in, only to see whether that ends. */
export async function probe({ file, pulse }: { file: string; pulse: Pulse }): Promise<void> {
  const { importPlugin } = await import('../plugins/import-plugin.js');
  pulse[pulseFields.part] = IMPORTING;
  pulse[pulseFields.beats]!++;
  await importPlugin(file).catch(() => undefined);
  // A rejection that it left unhandled ends the thread now, while this plug-in can be blamed.
  await setImmediate();
}
