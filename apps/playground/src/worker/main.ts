import type { Answer, Job } from '../experiment/job.js';
import { runJob } from '../policy/run-job.js';

/** The page sends a port, so that nothing that a policy posts is taken for an answer. */
self.onmessage = ({ ports: [port] }) => {
  // A throw from a timer that a policy left behind must not look like a worker that cannot start.
  self.addEventListener('error', (event) => {
    event.preventDefault();
    console.error(event.error);
  });
  const globals = new Set(Reflect.ownKeys(globalThis));
  port!.onmessage = async ({ data }: MessageEvent<Job>) => {
    const answer = await runJob(data).catch((thrown): Answer => ({
      fault: { message: `The run could not be made: ${String(thrown)}` },
    }));
    // The worker is kept, as its code is compiled and warm, but not what a policy left in it.
    for (const key of Reflect.ownKeys(globalThis)) {
      if (!globals.has(key)) Reflect.deleteProperty(globalThis, key);
    }
    port!.postMessage(answer);
  };
};
