import type { MachineFacts } from '../../contract/view.js';
import type { AddressSpace } from '../../memory/address-space.js';
import {
  AWAITED,
  type FrameTable,
  READ_AHEAD,
  READING,
  REFERENCED,
  UNMAPPED,
  WRITTEN,
} from '../../memory/frame-table.js';
import type { Mappings } from '../../memory/mappings.js';
import { FileWindow } from './file-read-ahead.js';

/** mm/memory.c's fault_around_bytes. */
const FAULT_AROUND_PAGES = 16;
/** MMAP_LOTSAMISS: with more misses than this over hits, a fault reads only its own page. */
const MANY_MISSES = 100;
const MOST_MISSES = 10 * MANY_MISSES;

interface Parts {
  readonly machine: MachineFacts;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
}

/** The faults on one file that is reached through `mmap` (filemap_fault and filemap_map_pages). */
export class MappedFile {
  readonly window: FileWindow;
  /** Linux's mmap_miss. */
  private misses = 0;

  constructor(
    private readonly parts: Parts,
    private readonly space: AddressSpace,
  ) {
    const mostPages = Math.min(space.file!.readAheadPages, parts.machine.maxIncomingPages);
    this.window = new FileWindow(space, mostPages, mostPages);
  }

  /** The page is not in memory. Says whether `window` is to be read with it. */
  onMiss(page: number, store: boolean): boolean {
    if (!store) this.mapAround(page);
    if (this.misses < MOST_MISSES) this.misses++;
    return this.misses <= MANY_MISSES && this.window.around(page);
  }

  /** Maps a page that is in memory. Says whether `window` is to be read now. */
  onHit(frame: number, store: boolean): boolean {
    const { frames } = this.parts;
    const flags = frames.flags[frame]!;
    const page = frames.pages[frame]!;
    const isMarker = (flags & READ_AHEAD) !== 0;
    if (!store) this.mapAround(page);
    // These two get past fault-around. The second try of a major fault is no hit.
    if ((store || isMarker) && (flags & AWAITED) === 0 && this.misses > 0) this.misses--;
    this.map(frame);
    return isMarker && this.window.onMarker(page);
  }

  /** Each page that is found counts as a hit, mapped before or not, unless it has been active. */
  private mapAround(page: number): void {
    const { frames, mappings } = this.parts;
    const first = page - (page % FAULT_AROUND_PAGES);
    for (let each = first; each < first + FAULT_AROUND_PAGES; each++) {
      const frame = this.space.entry(each) - 1;
      if (frame < 0 || frames.flags[frame]! & (READING | READ_AHEAD)) continue;
      if (this.misses > 0 && !mappings.stateOf(frame).lists.wasActive(frame)) this.misses--;
      if (frames.flags[frame]! & UNMAPPED) this.map(frame);
    }
  }

  /** On x86 a new page table entry is young, whether or not its page was the one wanted. */
  private map(frame: number): void {
    const { frames, mappings } = this.parts;
    const flags = frames.flags[frame]!;
    frames.flags[frame] = (flags & ~(UNMAPPED | AWAITED | READ_AHEAD | WRITTEN)) | REFERENCED;
    if (flags & WRITTEN) mappings.stateOf(frame).lists.renew(frame);
  }
}
