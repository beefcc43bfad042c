import type { RunResult } from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';
import { executeNamed, type ExecuteOptions } from '../execution/execute-run.js';
import { failedRun } from '../execution/failed-run.js';
import { partsOf, type RunRequest } from '../execution/run-request.js';
import { isDebugging } from './debugging.js';
import { Thread } from './thread.js';
import { createPulse, type Pulse, pulseFields, runningPart } from './watchdog.js';

export interface RunPool {
  /** Waits for a free thread. A run that hangs or kills its thread comes back as `failed`. */
  run(request: RunRequest, pulse?: Pulse): Promise<RunResult>;
  /** Ends the threads. Runs that are under way or waiting are rejected. */
  close(): Promise<void>;
}

function culprit(request: RunRequest, pulse: Pulse): string {
  const part = runningPart(pulse) ?? 'simulator';
  if (part === 'workload') return `workload "${request.workload}"`;
  if (part === 'codec') return `codec "${partsOf(request.scenario)[0]?.name}"`;
  if (part !== 'simulator') return `${part} strategy "${request.strategies[part]}"`;
  // Outside every call that the simulator makes, a plug-in can still run, as from a timer.
  const plugins = new Set(partsOf(request.scenario).flatMap(({ plugin }) => plugin ?? []));
  return [part, ...[...plugins].map((plugin) => `plug-in "${plugin}"`)].join(' or ');
}

type PoolOptions = Omit<ExecuteOptions, 'heartbeat'>;

/** One run after another, with no watchdog. */
function onThisThread(options: PoolOptions): RunPool {
  let latest: Promise<unknown> = Promise.resolve();
  return {
    run(request, heartbeat = createPulse()) {
      const result = latest.then(() => executeNamed(request, { ...options, heartbeat }));
      latest = result.catch(() => undefined);
      return result;
    },
    close: async () => {},
  };
}

/** Runs up to `jobs` requests at a time. Threads start as they are needed. */
export function createRunPool(jobs: number, options: PoolOptions = {}): RunPool {
  if (isDebugging()) return onThisThread(options);
  const threads = Array.from({ length: jobs }, () => new Thread());
  const idle = [...threads];
  const waiting: ((thread: Thread) => void)[] = [];
  let closed = false;

  function checkOpen(): void {
    if (closed) throw new Error('the pool of threads is closed');
  }

  async function runOn(
    thread: Thread,
    request: RunRequest,
    pulse = createPulse(),
  ): Promise<RunResult> {
    checkOpen();
    const { used } = thread;
    const ended = await thread.call('run', { ...options, request, pulse });
    if (E.isRight(ended)) return ended.right;
    checkOpen();
    // Between parts, what an earlier run left behind may be to blame: a new thread settles it.
    if (used && runningPart(pulse) === 'simulator') return runOn(thread, request);
    const seconds = pulse[pulseFields.seconds]!;
    return failedRun(request, { source: culprit(request, pulse), seconds, ...ended.left });
  }

  return {
    async run(request, pulse) {
      if (request.loadFailure) return failedRun(request, request.loadFailure);
      const thread = idle.pop() ?? (await new Promise<Thread>((take) => waiting.push(take)));
      try {
        return await runOn(thread, request, pulse);
      } finally {
        const next = waiting.shift();
        if (next) next(thread);
        else idle.push(thread);
      }
    },
    async close() {
      closed = true;
      await Promise.all(threads.map((thread) => thread.close()));
    },
  };
}
