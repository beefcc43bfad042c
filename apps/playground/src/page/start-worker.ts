import type { Answer } from '../experiment/job.js';
import type { StartThread } from '../worker/job-queue.js';

/** The bundle of worker/main.ts, put in by build.ts. */
declare const WORKER_SOURCE: string;

// A page that was opened as a file may not load a worker from another file, but may from a blob.
const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

export const startWorker: StartThread = (onAnswer) => {
  const worker = new Worker(url);
  const { port1, port2 } = new MessageChannel();
  let broken: Answer | undefined;
  port1.onmessage = ({ data }: MessageEvent<Answer>) => onAnswer(data);
  worker.onerror = ({ message = 'it gave no reason' }) => {
    broken = { fault: { message: `This browser could not start the simulator: ${message}` } };
    onAnswer(broken);
  };
  worker.postMessage(undefined, [port2]);
  return {
    send: (job) => (broken ? queueMicrotask(() => onAnswer(broken!)) : port1.postMessage(job)),
    end: () => worker.terminate(),
  };
};
