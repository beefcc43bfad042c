import { type Codec, codecs as builtInCodecs } from '@mxtlab/compressor';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { RunRequest } from '../execution/run-request.js';
import { divertOutput } from '../plugin-output.js';
import type { Hardware } from './hardware.js';
import { type Batch, tallyBatch } from './tally.js';

/** The simulator is loaded only for a user's codec, so that a thread starts quickly. */
async function codecFrom(source: string | RunRequest): Promise<Codec> {
  if (typeof source === 'string') return builtInCodecs.find(({ name }) => name === source)!;
  const setup = await (await import('../execution/execute-run.js')).setupOf(source)();
  if (setup._tag === 'Left') throw new Error(setup.left.message);
  return setup.right.codec;
}

async function serve(port: MessagePort, { storage, codecSources }: Omit<Hardware, 'codecs'>) {
  divertOutput();
  const codecs = await Promise.all(codecSources.map(codecFrom));
  port.on('message', (batch: Batch) => port.postMessage(tallyBatch(batch, codecs, storage)));
  // The first message says that this thread is ready.
  port.postMessage([]);
}

void serve(parentPort!, workerData);
