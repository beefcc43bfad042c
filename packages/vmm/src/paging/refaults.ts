import type { AddressSpace } from '../memory/address-space.js';
import type { PageLists } from '../memory/page-lists.js';

/** Counts the pages that are read back, and tells which of them it is memory pressure to wait for. */
export class Refaults {
  count = 0;
  /** Whether a reclaim strategy has chosen a victim without the lists, which then know no working set. */
  isBlind = false;

  /** The lists are those of the node into which pages are read. */
  constructor(private readonly lists: PageLists) {}

  /** The page has just been given this frame. */
  noteRead(space: AddressSpace, frame: number): void {
    if (this.isRefault(space, frame)) this.count++;
  }

  /** Linux asks for PG_workingset, of swap (mm/page_io.c) and of files (mm/filemap.c) alike. */
  isThrashing(space: AddressSpace, frame: number): boolean {
    return this.isBlind ? this.isRefault(space, frame) : this.lists.wasActive(frame);
  }

  private isRefault(space: AddressSpace, frame: number): boolean {
    return !space.file || this.lists.hasReturned(frame);
  }
}
