export const UNIT_BYTES = 256;
export const PAGE_UNITS = 16;
/** 4 GiB of pages. */
export const MAX_UNITS = 2 ** 24;

const RECORD_BYTES = 8;
const VIRTUAL_PAGES = 2 ** 26;

/** References that leave the L2. The arrays are the receiver's to keep. */
export interface MissBlock {
  /** The instructions since the reference before. */
  readonly gaps: Uint32Array;
  /** Twice the number of the 256-byte unit, plus 1 for a write-back. */
  readonly targets: Int32Array;
}

/** Reads what l2-misses.c writes. Pages are numbered in order of first touch, as in a replay. */
export async function* readMisses(chunks: AsyncIterable<Buffer>): AsyncGenerator<MissBlock> {
  const numbersFromOne = new Int32Array(VIRTUAL_PAGES);
  let pages = 0;
  const decode = (words: Uint32Array): MissBlock => {
    const gaps = new Uint32Array(words.length / 2);
    const targets = new Int32Array(gaps.length);
    for (let at = 0; at < gaps.length; at++) {
      const target = words[2 * at + 1]!;
      const page = (numbersFromOne[target >>> 5] ||= ++pages) - 1;
      gaps[at] = words[2 * at]!;
      targets[at] = (page << 5) | (target & 31);
    }
    if (pages * PAGE_UNITS > MAX_UNITS) throw new Error('the program touches over 4 GiB of pages');
    return { gaps, targets };
  };
  let rest = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const whole = bytes.length - (bytes.length % RECORD_BYTES);
    rest = bytes.subarray(whole);
    yield decode(new Uint32Array(new Uint8Array(bytes.subarray(0, whole)).buffer));
  }
  if (rest.length > 0) throw new Error('the misses end in the middle of one');
}
