import type { Codec } from './codec.js';
import { maxLineBytes } from './line-size.js';
import { loadKernel } from './simd/kernel.js';

export function isZeroLine(line: Uint8Array): boolean {
  const { length } = line;
  const isRegular = length > 0 && length <= maxLineBytes && length % 64 === 0;
  if (isRegular && (line[0]! | line[1]! | line[8]! | line[length - 1]!) !== 0) return false;
  const kernel = isRegular ? loadKernel() : null;
  if (!kernel) return line.every((byte) => !byte);
  kernel.suspect.set(line);
  return kernel.isZero(length) === 1;
}

/**
 * The size that a controller books for a line: 0 for a line of zeros, which is a flag in its
 * table entry under every codec, and never more than the line itself, which can be stored raw.
 */
export const compressedBytes = (codec: Codec, line: Uint8Array): number =>
  isZeroLine(line) ? 0 : Math.min(line.length, Math.ceil(codec.compressedBits(line) / 8));
