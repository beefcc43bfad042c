import type { Codec } from './codec.js';
import { maxLineBytes } from './line-size.js';

// A line need not be aligned, and a view of its words costs more than a copy.
const copy = new Uint8Array(maxLineBytes);
const copiedWords = new Int32Array(copy.buffer);

export function isZeroLine(line: Uint8Array): boolean {
  const { length } = line;
  if (length > maxLineBytes || length % 16 !== 0 || length === 0)
    return line.every((byte) => !byte);
  if ((line[0]! | line[1]! | line[8]! | line[length - 1]!) !== 0) return false;
  copy.set(line);
  for (let at = 0; at < length >> 2; at += 4) {
    const any =
      copiedWords[at]! | copiedWords[at + 1]! | copiedWords[at + 2]! | copiedWords[at + 3]!;
    if (any !== 0) return false;
  }
  return true;
}

/**
 * The size that a controller books for a line: 0 for a line of zeros, which is a flag in its
 * table entry under every codec, and never more than the line itself, which can be stored raw.
 */
export const compressedBytes = (codec: Codec, line: Uint8Array): number =>
  isZeroLine(line) ? 0 : Math.min(line.length, Math.ceil(codec.compressedBits(line) / 8));
