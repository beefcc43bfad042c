import { type Codec, compressedBytes } from '@mxtlab/compressor';

const REMEMBERED = 2 ** 18;

/**
 * Tells lines apart by a 64-bit digest, and compresses one only if it has not been met of late.
 * Each half of the digest changes with any one word, so a lone store is never missed.
 */
export class LineSizes {
  /** The halves of the latest digest. */
  low = 0;
  high = 0;
  private readonly digests = new Int32Array(2 * REMEMBERED);
  /** One more than the size, or 0 for none. */
  private readonly sizes = new Uint16Array(REMEMBERED);

  constructor(private readonly codec: Codec) {}

  digest(words: Int32Array, from: number, to: number): void {
    let [low, high] = [0x2545f491, 0x6c8e9cf5];
    for (let at = from; at < to; at++) {
      const word = words[at]!;
      low = Math.imul(low ^ word, 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul((high + word) | 0, 0x85ebca6b);
      high = (high << 13) | (high >>> 19);
    }
    this.low = low;
    this.high = high;
  }

  /** What the controller books for the line whose digest is the latest. */
  sizeOf(bytes: Uint8Array, from: number, to: number): number {
    const { low, high, digests, sizes } = this;
    const at = low & (REMEMBERED - 1);
    if (sizes[at] === 0 || digests[2 * at] !== low || digests[2 * at + 1] !== high) {
      sizes[at] = 1 + compressedBytes(this.codec, bytes.subarray(from, to));
      digests[2 * at] = low;
      digests[2 * at + 1] = high;
    }
    return sizes[at]! - 1;
  }
}
