import type { AddressSpace } from './address-space.js';
import { type Links, linksFor } from './frame-ring.js';

export const REFERENCED = 1;
/** The disk has no current copy. */
export const DIRTY = 2;
export const READING = 4;
export const WRITING = 8;
export const BUSY = READING | WRITING;
/** Free, with its old content. */
export const UNZEROED = 16;
/** In memory and in no page table, so a reference traps: the swap cache, or a file's page. */
export const UNMAPPED = 32;
/** Read before anyone asked for it. Its first use tells the kernel to read further ahead. */
export const READ_AHEAD = 64;
/** Written for reclaim, and not used since. */
export const WRITTEN = 128;
/** A process faulted on it, and has not yet run again. */
export const AWAITED = 256;

// A page behind DRAM is either of the next two. No page of any other node has any of these four.
/** A store traps. */
export const READ_ONLY = 512;
export const WRITABLE = 1024;
/** Any reference traps, so that the placement strategy hears of it. */
export const HINTED = 2048;
/** A store has trapped, and waits for a frame of DRAM. */
export const LEAVING = 4096;
export const PROTECTION = READ_ONLY | WRITABLE | HINTED | LEAVING;

/** After `mlock`: on no list and in no scan. It is never `BUSY`. */
export const LOCKED = 8192;
/** After `MADV_FREE`: clean with no copy anywhere, and on the lists of file pages. */
export const LAZY = 16384;
/** As `REFERENCED`, but read and cleared by a daemon alone: the opposite of Linux's PG_idle. */
export const ACCESSED = 32768;

/** What a reference sets, and what makes it fault. */
export const USED = REFERENCED | ACCESSED;
export const LOAD_TRAPS = READING | UNMAPPED | HINTED;
export const STORE_TRAPS = LOAD_TRAPS | READ_ONLY;

/**
 * What the kernel records about each page frame of real memory. The host gives an array memory only
 * where it is written, so a large machine pays nothing for files or swap that it does not use.
 */
export class FrameTable {
  readonly flags: Uint16Array;
  /** The id of the space that maps it, or 0. */
  readonly owners: Int32Array;
  /** Its page number in that space. */
  readonly pages: Int32Array;
  /** 1 + the place of its copy on the disk (see `AddressSpace.table`), or 0. */
  readonly diskCopies: Int32Array;
  /** A frame is in one of these rings at most: a free list, or an active or inactive list. */
  readonly listLinks: Links;
  readonly fileCacheLinks: Links;
  /** By id, which starts at 1. */
  readonly spaces: (AddressSpace | undefined)[] = [undefined];

  /** With two nodes, the second's frames start at `boundary`. */
  constructor(
    readonly count: number,
    private readonly boundary = count,
  ) {
    this.flags = new Uint16Array(count);
    this.owners = new Int32Array(count);
    this.pages = new Int32Array(count);
    this.diskCopies = new Int32Array(count);
    this.listLinks = linksFor(count);
    this.fileCacheLinks = linksFor(count);
  }

  nodeOf(frame: number): number {
    return frame < this.boundary ? 0 : 1;
  }

  ownerOf(frame: number): AddressSpace | undefined {
    return this.spaces[this.owners[frame]!];
  }
}
