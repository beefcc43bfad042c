import { mxt, paperGeometry } from '@mxtlab/compressor';
import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { LinePool } from '../line-pool.js';
import { seededRandom } from '../random.js';
import { LOAD, PAGE_BYTES } from '../step.js';
import type { Workload } from '../workload.js';
import type { FileError } from './file-error.js';
import type { Origin } from './input/open-input.js';

const folder = mkdtempSync(join(tmpdir(), 'mxtlab-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const pathOf = (name: string): string => join(folder, name);

export function saved(content: Uint8Array | string, name = 'input'): string {
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}

/** A file that looks like something that it is not. */
export const misread = (name: string): Buffer =>
  readFileSync(new URL(`fixtures/misread/${name}`, import.meta.url));

/** Like a plain file, the stream reuses its buffer. */
export function streamOf(content: Uint8Array | string, chunkBytes = 2 ** 16): Origin {
  const [bytes, buffer] = [Buffer.from(content), new Uint8Array(chunkBytes)];
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkBytes) {
      yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + chunkBytes));
    }
  }
  return { name: 'stream', chunks: chunks() };
}

export async function accepted<A>(task: TaskEither<FileError, A>): Promise<A> {
  const result = await task();
  if (E.isLeft(result)) throw new Error(`refused: ${JSON.stringify(result.left)}`);
  return result.right;
}

/** The place and the message of a refusal. */
export async function refusal(task: TaskEither<FileError, unknown>): Promise<string> {
  const result = await task();
  if (E.isRight(result)) throw new Error('it was accepted');
  return [result.left.place, result.left.message].filter(Boolean).join(': ');
}

export function noise(length: number, seed = 1): Buffer {
  const random = seededRandom(seed);
  return Buffer.from(Uint8Array.from({ length }, () => 1 + 255 * random()));
}

/** `original` with a few bytes among its first `reach` changed, put in or taken out, or cut short. */
export function mutationsOf(original: Uint8Array, reach = original.length) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0xff, 0x7f, ...Buffer.from('09-e",\n')));
  const edit = fc.tuple(fc.nat(reach - 1), fc.constantFrom('set', 'set', 'put', 'drop'), byte);
  const cut = fc.option(fc.nat(original.length), { freq: 2, nil: undefined });
  return fc
    .tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), cut, fc.boolean())
    .map(([edits, end, whole]) => {
      const bytes = [...original];
      for (const [at, how, value] of edits) {
        bytes.splice(at, how === 'put' ? 0 : 1, ...(how === 'drop' ? [] : [value]));
      }
      return Buffer.from(bytes.slice(0, whole ? undefined : end));
    });
}

/** Plays a workload's programs on a plain map from line to content, one after the other. */
export function play(workload: Workload, values: object = {}, machine: object = {}) {
  const sizes = {
    realBytes: 2 ** 22,
    physicalBytes: 2 ** 21,
    lineBytes: 1024,
    cpuSpeed: 1,
    ...machine,
  };
  const pool = new LinePool(mxt, { ...paperGeometry, lineBytes: sizes.lineBytes }, seededRandom(1));
  const defaults = Object.entries(workload.parameters ?? {}).map(([key, it]) => [key, it.default]);
  const plan = workload.plan(
    { ...Object.fromEntries(defaults), ...values },
    { ...sizes, pool, random: seededRandom(2) },
  );
  const pageLines = PAGE_BYTES / sizes.lineBytes;
  const played = plan.programs.map(({ steps }) => {
    const memory = new Map<number, number>();
    const log: string[] = [];
    const reads: [page: number, pages: number][] = [];
    let [seconds, peakLines] = [0, 0];
    for (const step of steps) {
      if (step.kind === 'mark') log.push(step.label);
      if (step.kind === 'read') reads.push([step.page, step.pages]);
      if ('seconds' in step) seconds += step.seconds;
      if ('bytesPerSecond' in step) seconds += (step.pages * PAGE_BYTES) / step.bytesPerSecond!;
      for (let at = 0; 'pages' in step && at < step.pages * pageLines; at++) {
        const line = step.page * pageLines + at;
        if (step.kind === 'write') memory.set(line, step.content[line % step.content.length]!);
        if (step.kind === 'free') memory.delete(line);
      }
      for (let at = 0; step.kind === 'access' && at < step.count; at++) {
        const [line, content, gap] = [step.lines[at]!, step.contents[at]!, step.computeSeconds];
        log.push(`${content === LOAD ? 'load' : 'store'} ${line}`);
        if (content !== LOAD) memory.set(line, content);
        seconds += typeof gap === 'number' ? gap : gap[at]!;
      }
      peakLines = Math.max(peakLines, memory.size);
    }
    return { memory, log, reads, seconds, peakLines };
  });
  return { ...played[0]!, pool, plan, notes: plan.notes!.join('\n') };
}
