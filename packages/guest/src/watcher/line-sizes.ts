import { type Codec, compressedBytes } from '@mxtlab/compressor';

const REMEMBERED = 2 ** 18;

function lowStep(chain: number, word: number): number {
  const mixed = Math.imul(chain ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function highStep(chain: number, word: number): number {
  const mixed = Math.imul((chain + word) | 0, 0x85ebca6b);
  return (mixed << 13) | (mixed >>> 19);
}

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

  /** Even and odd words have chains of their own, so that the CPU can work on four at once. */
  digest(words: Int32Array, from: number, to: number): void {
    let lowEven = 0x2545f491;
    let lowOdd = 0x1b873593;
    let highEven = 0x6c8e9cf5;
    let highOdd = 0x27d4eb2f;
    for (let at = from; at < to; at += 2) {
      const even = words[at]!;
      const odd = words[at + 1]!;
      lowEven = lowStep(lowEven, even);
      lowOdd = lowStep(lowOdd, odd);
      highEven = highStep(highEven, even);
      highOdd = highStep(highOdd, odd);
    }
    this.low = lowStep(lowStep(lowEven, 0), lowOdd);
    this.high = highStep(highStep(highEven, 0), highOdd);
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
