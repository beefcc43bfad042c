// The task of capacity's threads. Imported only by import(), it is a chunk that can be started.
import { runPlanned, type RunResult } from '@mxtlab/simulator';
import { sizedWorkload, type Sizing } from '@mxtlab/studies';
import * as E from 'fp-ts/lib/Either.js';
import { isMainThread } from 'node:worker_threads';
import { setupOf } from '../execution/execute-run.js';
import { failedRun } from '../execution/failed-run.js';
import type { RunRequest } from '../execution/run-request.js';
import { divertOutput } from '../workers/divert-output.js';
import { type Pulse, pulseFields } from '../workers/watchdog.js';
import { Tapes } from './tapes.js';

const TURN_MS = 100;

const tapes = new Tapes();

if (!isMainThread) divertOutput();

export const filename = import.meta.url;

export interface SizedTask {
  readonly request: RunRequest;
  readonly sizing: Sizing;
  readonly pulse: Pulse;
}

export async function run({ request, sizing, pulse }: SizedTask): Promise<RunResult> {
  const turning = setInterval(() => pulse[pulseFields.turns]!++, TURN_MS);
  const setup = await setupOf(request)().finally(() => clearInterval(turning));
  if (E.isLeft(setup)) {
    return failedRun(request, { source: 'input', seconds: 0, message: setup.left.message });
  }
  const { folder, inputFiles, ...labels } = request;
  const { machine, codec, seed } = setup.right;
  const { lineBytes, sectorBytes, cpuSpeed, workloadBytes, dramBytes } = machine;
  const key = [
    sizing,
    seed,
    codec.name,
    lineBytes,
    sectorBytes,
    cpuSpeed,
    workloadBytes,
    !dramBytes,
  ];
  const sized = sizedWorkload(setup.right.workload, sizing);
  const workload = {
    workload: sizing.oneIn > 1 ? tapes.of(sized, JSON.stringify(key)) : sized,
    values: {},
  };
  const heartbeat = pulse.subarray(0, pulseFields.turns);
  return runPlanned({ ...labels, setup: { ...setup.right, workload } }, { heartbeat });
}
