import { atByte, Refusal } from '../file-error.js';
import { type ByteReader, truncated, viewOf } from '../input/byte-reader.js';
import type { BinaryFormat, Reading } from './format.js';
import type { TraceBuilder } from './trace-builder.js';

export async function readBinaryTrace(
  reader: ByteReader,
  format: BinaryFormat,
  trace: TraceBuilder,
): Promise<Reading> {
  const { recordBytes, name } = format;
  const add = format.start(trace);
  const addAll = (view: DataView, offset: number): void => {
    const end = view.byteLength;
    let at = 0;
    try {
      for (; at < end; at += recordBytes) add(view, at);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, atByte(offset + at)) : error;
    }
  };
  for await (const bytes of reader.rest(recordBytes)) {
    if (bytes.length < recordBytes) {
      throw truncated(reader.position, `a ${recordBytes}-byte record of ${name}`);
    }
    addAll(viewOf(bytes), reader.position - bytes.length);
  }
  return format;
}
