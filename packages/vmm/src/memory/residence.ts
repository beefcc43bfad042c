import { NO_FRAME } from './frame-ring.js';

export const DIRECTORY_SHIFT = 10;

/** The pages of one address space that are on one node. */
export class Residence {
  pages = 0;
  /** Those that the disk is reading or writing. */
  busyPages = 0;
  /** Those, neither busy nor locked, that could be dropped without a write. */
  cleanPages = 0;
  lockedPages = 0;
  private scanned = -1;
  /** Its unlocked pages in each stretch of the page table, so that a scan can skip empty ones. */
  private directory = new Uint16Array(0);

  count(page: number, change: number): void {
    this.directory[page >> DIRECTORY_SHIFT]! += change;
    this.pages += change;
  }

  countLocked(page: number, change: number): void {
    this.directory[page >> DIRECTORY_SHIFT]! -= change;
    this.lockedPages += change;
  }

  grow(stretches: number): void {
    const { directory } = this;
    (this.directory = new Uint16Array(stretches)).set(directory);
  }

  /**
   * The next frame in the table's order, which may be another node's. Past the last it gives
   * `NO_FRAME`, and then starts again.
   */
  scan(table: Int32Array): number {
    const { directory } = this;
    for (let page = this.scanned + 1; page < table.length; page++) {
      if (directory[page >> DIRECTORY_SHIFT] === 0) page |= (1 << DIRECTORY_SHIFT) - 1;
      else if (table[page]! > 0) return table[(this.scanned = page)]! - 1;
    }
    this.scanned = -1;
    return NO_FRAME;
  }
}
