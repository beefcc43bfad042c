import { writeSync } from 'node:fs';
import { basename } from 'node:path';
import { printable } from './terminal.js';

const STDERR = 2;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

function writeAll(bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(STDERR, bytes, written);
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(neverSignalled, 0, 0, 5);
    }
  }
}

/** Who is printing on this thread. Imports can overlap, and one within a run is that run's. */
const speakers: (() => string)[] = [];
let isMidLine = false;

function write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  // A progress bar may be on the terminal's current line.
  const erase = process.getBuiltinModule('node:tty').isatty(STDERR) ? '\r\x1b[K' : '';
  const speaker = speakers[0]?.();
  const lead = erase + (speaker ? `[${printable(speaker).replaceAll('\n', ' ')}] ` : '');
  const parts: Uint8Array[] = [];
  for (let left = Buffer.from(chunk); left.length > 0;) {
    const end = left.indexOf('\n') + 1;
    if (!isMidLine) parts.push(Buffer.from(lead));
    parts.push(left.subarray(0, end || left.length));
    left = left.subarray(end || left.length);
    isMidLine = end === 0;
  }
  writeAll(Buffer.concat(parts));
  const done = rest.at(-1);
  if (typeof done === 'function') done();
  return true;
}

/**
 * Sends all that this thread prints straight to stderr, and gives the way to undo that. A worker's
 * own streams would keep the text until the run ends, and lose it if the run hangs.
 */
export function divertOutput(): () => void {
  const { stdout, stderr } = process;
  const own = [stdout.write, stderr.write] as const;
  stdout.write = stderr.write = write;
  return () => void ([stdout.write, stderr.write] = own);
}

let restore = (): void => {};

/** Keeps what a plug-in prints out of the JSON on stdout, and starts each line with whose it is. */
export async function speakingAs<A>(speaker: () => string, action: () => Promise<A>): Promise<A> {
  if (speakers.push(speaker) === 1) restore = divertOutput();
  try {
    return await action();
  } finally {
    if (isMidLine) write('\n');
    speakers.splice(speakers.indexOf(speaker), 1);
    if (speakers.length === 0) restore();
  }
}

export const whileLoading = <A>(file: string, action: () => Promise<A>): Promise<A> =>
  speakingAs(() => `loading ${basename(file)}`, action);
