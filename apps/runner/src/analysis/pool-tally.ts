import { type Codec, compressedBytes } from '@mxtlab/compressor';
import { sizeClassOf } from '@mxtlab/vmm';
import { PAGE_BYTES } from '@mxtlab/workloads';

export type Pool = 'zram' | 'zswap';

/** A pool's histogram counts pages by their size class in steps of this, and these two below that. */
export const CLASS_STEP_BYTES = 16;
export const SAME_FILLED = 0;
export const FOR_DISK = 1;
export const POOL_BINS = PAGE_BYTES / CLASS_STEP_BYTES + 1;

const WORD_BYTES = 8;

/** zram keeps a page that repeats one word in its table. */
function isSameFilled(page: Uint8Array): boolean {
  for (let at = WORD_BYTES; at < page.length; at++) {
    if (page[at] !== page[at - WORD_BYTES]) return false;
  }
  return true;
}

/** A page's place in the histogram, and the bytes of it that the pool keeps. */
export function placeInPool(
  page: Uint8Array,
  codec: Codec,
  pool: Pool,
): [bin: number, bytes: number] {
  if (pool === 'zram' && isSameFilled(page)) return [SAME_FILLED, 0];
  const size = compressedBytes(codec, page);
  if (!(size >= 0)) throw new Error(`it gave a size of ${size}`);
  if (pool === 'zswap' && size === PAGE_BYTES) return [FOR_DISK, 0];
  const { objectBytes } = sizeClassOf(size);
  const isRaw = pool === 'zram' && objectBytes === PAGE_BYTES;
  return [objectBytes / CLASS_STEP_BYTES, isRaw ? PAGE_BYTES : size];
}
