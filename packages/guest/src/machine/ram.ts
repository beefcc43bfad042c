import { PAGE_BYTES } from '@mxtlab/hw-controller';
import { readSync } from 'node:fs';

/**
 * Linux keeps the memory below 16 MiB in a zone of its own, which a small guest would lose or
 * reclaim apart from the rest. So from 1 MiB up that is hidden, and the guest given as much more.
 */
export const HIDING_WORD = 'memmap=15M$1M';
const [HOLE_START, HOLE_END] = [256, 4096];
const HOLE_PAGES = HOLE_END - HOLE_START;

/** QEMU's RAM for a guest of this many pages. It takes a multiple of 8 KiB. */
export const ramBytesFor = (pages: number): number =>
  2 * PAGE_BYTES * Math.floor((pages + HOLE_PAGES) / 2);

/** The guest's memory by the controller's page numbers, which skip the hidden part. */
export class Ram {
  constructor(private readonly file: number) {}

  /** Takes QEMU's page numbers. */
  static shown(pages: Uint32Array): Uint32Array {
    return pages
      .filter((page) => page < HOLE_START || page >= HOLE_END)
      .map((page) => (page < HOLE_START ? page : page - HOLE_PAGES));
  }

  /** Fills `into`, which is a whole number of pages. */
  read(page: number, into: Uint8Array): void {
    const low = Math.max(0, Math.min(into.length, (HOLE_START - page) * PAGE_BYTES));
    if (low > 0) readSync(this.file, into, 0, low, page * PAGE_BYTES);
    if (low === into.length) return;
    readSync(this.file, into, low, into.length - low, (page + HOLE_PAGES) * PAGE_BYTES + low);
  }
}
