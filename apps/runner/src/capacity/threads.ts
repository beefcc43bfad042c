import type { RunResult } from '@mxtlab/simulator';
import type { Sizing } from '@mxtlab/studies';
import { Piscina } from 'piscina';
import { failedRun } from '../execution/failed-run.js';
import type { RunRequest } from '../execution/run-request.js';
import { causeOf } from '../failure.js';
import { createPulse, hangSeconds, runningPart, watch } from '../workers/watchdog.js';

/** Threads under the watchdog, for runs whose workload is held to its own size. */
export async function startThreads(jobs: number) {
  const { filename } = await import('./worker.js');
  const piscina = new Piscina({
    ...{ filename, name: 'run', minThreads: Math.min(2, jobs), maxThreads: jobs },
    // A thread that ended while idle would have to read the workload's file again.
    idleTimeout: Infinity,
    atomics: 'disabled',
  }).on('error', () => undefined);
  const waiting: (() => void)[] = [];
  let free = jobs;

  async function watched(request: RunRequest, sizing: Sizing): Promise<RunResult> {
    const [pulse, abort] = [createPulse(), new AbortController()];
    const stopWatching = watch(pulse, () => abort.abort());
    try {
      return await piscina.run({ request, sizing, pulse }, { signal: abort.signal });
    } catch (thrown) {
      const message = abort.signal.aborted
        ? `did not return after ${hangSeconds()} s of CPU time (if it is only slow, raise MXTLAB_HANG_SECONDS)`
        : `ended its thread: ${causeOf(thrown)}`;
      return failedRun(request, { source: `the ${runningPart(pulse)}`, seconds: 0, message });
    } finally {
      stopWatching();
    }
  }

  return {
    /** A run is watched only once it has a thread. */
    async run(request: RunRequest, sizing: Sizing): Promise<RunResult> {
      if (request.loadFailure) return failedRun(request, request.loadFailure);
      if (free-- <= 0) await new Promise<void>((take) => waiting.push(take));
      return watched(request, sizing).finally(() => {
        free++;
        waiting.shift()?.();
      });
    },
    close(): Promise<void> {
      waiting.length = 0;
      return piscina.destroy();
    },
  };
}
