import type { SavedPages } from '../io/saved-pages.js';
import { NO_FRAME } from './frame-table.js';

/** Puts a line's first content into an L3 slot. */
export type Origin = (line: number, slot: number) => void;

export interface FileBacking {
  /** Its length on the disk at the start. Later pages begin as zeros. */
  readonly pages: number;
  readonly readAheadPages: number;
  readonly written: SavedPages;
}

const DIRECTORY_SHIFT = 10;

/** Faults this close together still count as one ascending run. */
const RUN_GAP_PAGES = 64;

/** The pages of a process, a shared segment or a file. */
export class AddressSpace {
  /**
   * For each page: 1 + its frame; or 0 if it still has its first content; or -1 - the place of
   * its copy, which is a swap slot, or for a file the page's own number.
   */
  table = new Int32Array(0);
  residentPages = 0;
  /** Resident pages that the disk is reading or writing. */
  busyPages = 0;
  /** Resident pages, not busy, that could be dropped without a write. */
  cleanPages = 0;
  /** Pages that are only in their copies. */
  swappedPages = 0;
  lastFaultPage = -1;
  sequentialPages = 0;
  private scanned = -1;
  /** Resident pages in each stretch of the table, so that a scan can skip empty ones. */
  private directory = new Uint16Array(0);
  /** For each page that was evicted, what `PageLists` noted of it then. Otherwise 0. */
  private shadows = new Int32Array(0);

  constructor(
    readonly id: number,
    readonly origin?: Origin,
    readonly file?: FileBacking,
  ) {}

  entry(page: number): number {
    return page < this.table.length ? this.table[page]! : 0;
  }

  map(page: number, frame: number): void {
    if (page >= this.table.length) this.grow(page);
    if (this.table[page]! < 0) this.swappedPages--;
    this.table[page] = frame + 1;
    this.directory[page >> DIRECTORY_SHIFT]!++;
    this.residentPages++;
  }

  unmap(page: number, entry: number): void {
    if (entry < 0) this.swappedPages++;
    this.table[page] = entry;
    this.directory[page >> DIRECTORY_SHIFT]!--;
    this.residentPages--;
  }

  setShadow(page: number, shadow: number): void {
    const { shadows } = this;
    if (page >= shadows.length) (this.shadows = new Int32Array(this.table.length)).set(shadows);
    this.shadows[page] = shadow;
  }

  takeShadow(page: number): number {
    if (page >= this.shadows.length) return 0;
    const shadow = this.shadows[page]!;
    this.shadows[page] = 0;
    return shadow;
  }

  /**
   * The frame of the next resident page in address order. Past the last it gives `NO_FRAME`, and
   * then starts again.
   */
  scan(): number {
    const { table, directory } = this;
    for (let page = this.scanned + 1; page < table.length; page++) {
      if (directory[page >> DIRECTORY_SHIFT] === 0) page |= (1 << DIRECTORY_SHIFT) - 1;
      else if (table[page]! > 0) return table[(this.scanned = page)]! - 1;
    }
    this.scanned = -1;
    return NO_FRAME;
  }

  noteFault(page: number): void {
    const stride = page - this.lastFaultPage;
    const ascends = stride >= 0 && stride <= RUN_GAP_PAGES;
    this.sequentialPages = ascends ? this.sequentialPages + stride : 0;
    this.lastFaultPage = page;
  }

  private grow(page: number): void {
    const stretches = Math.max(2 * this.directory.length, (page >> DIRECTORY_SHIFT) + 1);
    const { table, directory } = this;
    (this.table = new Int32Array(stretches << DIRECTORY_SHIFT)).set(table);
    (this.directory = new Uint16Array(stretches)).set(directory);
  }
}
