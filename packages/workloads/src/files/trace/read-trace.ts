import type * as TE from 'fp-ts/lib/TaskEither.js';
import { type FileError, Refusal } from '../file-error.js';
import { type ByteReader, hasMagic } from '../input/byte-reader.js';
import { isLime } from '../input/lime-signature.js';
import { type Origin, withInput } from '../input/open-input.js';
import { isUtf32, textIn } from '../input/text-lines.js';
import { RECORDING_MAGIC } from '../recording/format.js';
import { readBinaryTrace } from './binary-trace.js';
import type { BinaryFormat, Reading } from './format.js';
import { binaryFormats, formatIds } from './formats.js';
import { checkUsed, settled, type TraceOptions } from './options.js';
import { binaryCandidates, HEAD_BYTES, plausible, undecided } from './recognise.js';
import type { ReferenceLog } from './reference-log.js';
import { shareOf } from './rows.js';
import { readTextTrace } from './text-trace.js';
import { TraceBuilder } from './trace-builder.js';

/** A stray control character is a fault of its line, and does not make a file binary. */
function isText(head: Uint8Array): boolean {
  const opening = head.subarray(0, 128);
  const printable = shareOf([...opening], (byte) => byte >= 9 && byte < 0x7f);
  return head.length < 8 || printable > 0.9 || textIn(opening) !== undefined;
}

export interface Trace {
  readonly format: Reading;
  readonly log: ReferenceLog;
  readonly pages: number;
  readonly instructions: number;
  /** Those after the last reference. */
  readonly lastInstructions: number;
}

/** Nothing if the trace is text. */
function binaryFormatOf(head: Uint8Array, { format }: TraceOptions): BinaryFormat | undefined {
  if (format !== undefined) {
    if (formatIds.includes(format)) return binaryFormats.find(({ id }) => id === format);
    throw new Refusal(`"${format}" is none of the formats ${formatIds.join(', ')}`);
  }
  if (isText(head)) return undefined;
  const candidates = binaryCandidates(head);
  const [only, rival] = plausible(candidates);
  if (!rival && (only || isUtf32(head))) return only;
  throw new Refusal(undecided(candidates));
}

async function readInto(trace: TraceBuilder, reader: ByteReader, options: TraceOptions) {
  const head = await reader.peek(HEAD_BYTES);
  if (hasMagic(head, '\x7fELF') || isLime(head)) {
    throw new Refusal('this is an image, not a trace; run it as image:PATH');
  }
  if (hasMagic(head, RECORDING_MAGIC)) {
    throw new Refusal('this is a recording, not a trace; run it as recording:PATH');
  }
  const binary = binaryFormatOf(head, options);
  if (!binary) return readTextTrace(reader, trace, options);
  checkUsed(options, binary);
  return readBinaryTrace(reader, binary, trace);
}

/** Checks the whole trace, so that a fault on its last line cannot cost a run. */
export const readTrace = (
  origin: Origin,
  options: TraceOptions = {},
): TE.TaskEither<FileError, Trace> =>
  withInput(origin, async ({ reader }) => {
    const builder = new TraceBuilder(options.addressUnit || 1);
    const format = await readInto(builder, reader, settled(options));
    const { log, pages, instructions, pendingInstructions } = builder;
    if (pages === 0) throw new Refusal(`read as ${format.name}, it holds no references`);
    return { format, log, pages, instructions, lastInstructions: pendingInstructions };
  });
