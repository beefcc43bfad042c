import type { SwapArea } from '../swap/swap-area.js';
import { AddressSpace, type FileBacking, type Origin } from './address-space.js';
import { FrameRing } from './frame-ring.js';
import { BUSY, DIRTY, type FrameTable } from './frame-table.js';
import type { FreePool } from './free-pool.js';
import type { PageLists } from './page-lists.js';

/** Ties frames to the pages of address spaces, and keeps each space's counts true. */
export class Mappings {
  readonly fileCache: FrameRing;
  /** Frames of the file cache that the disk is reading or writing. */
  busyFilePages = 0;

  constructor(
    private readonly frames: FrameTable,
    private readonly pool: FreePool,
    private readonly lists: PageLists,
    private readonly swap: SwapArea,
  ) {
    this.fileCache = new FrameRing(frames);
  }

  createSpace(origin?: Origin, file?: FileBacking): AddressSpace {
    const space = new AddressSpace(this.frames.spaces.length, origin, file);
    this.frames.spaces.push(space);
    return space;
  }

  map(space: AddressSpace, page: number, frame: number, flags: number): void {
    const { frames } = this;
    frames.owners[frame] = space.id;
    frames.pages[frame] = page;
    frames.flags[frame] = flags;
    space.map(page, frame);
    this.lists.add(space, page, frame);
    if (space.file) this.fileCache.append(frame);
    this.count(space, flags, 1);
  }

  /** For any change to a mapped frame's `DIRTY` or `BUSY` bits. */
  setFlags(space: AddressSpace, frame: number, flags: number): void {
    this.count(space, this.frames.flags[frame]!, -1);
    this.count(space, (this.frames.flags[frame] = flags), 1);
  }

  /** A store makes the swap copy useless. */
  markDirty(space: AddressSpace, frame: number): void {
    this.setFlags(space, frame, this.frames.flags[frame]! | DIRTY);
    this.releaseSwapCopy(frame);
  }

  /** Frees a frame whose page lives on in its copy, in swap or in its file. */
  drop(space: AddressSpace, frame: number): void {
    const copy = this.frames.diskCopies[frame]!;
    this.frames.diskCopies[frame] = 0;
    this.lists.noteEviction(space, frame);
    this.unmap(space, frame, 0 - copy);
    this.pool.release(frame);
  }

  /** Forgets a page of anonymous memory. A frame in transfer is freed when the transfer ends. */
  discard(space: AddressSpace, page: number): void {
    const entry = space.entry(page);
    if (entry === 0) return;
    if (entry < 0) {
      this.swap.release(-entry - 1);
      space.table[page] = 0;
      space.swappedPages--;
      space.takeShadow(page);
      return;
    }
    const frame = entry - 1;
    this.releaseSwapCopy(frame);
    this.unmap(space, frame, 0);
    if ((this.frames.flags[frame]! & BUSY) === 0) this.pool.release(frame);
  }

  private unmap(space: AddressSpace, frame: number, entry: number): void {
    this.count(space, this.frames.flags[frame]!, -1);
    space.unmap(this.frames.pages[frame]!, entry);
    this.lists.remove(frame);
    if (space.file) this.fileCache.remove(frame);
    this.frames.owners[frame] = 0;
  }

  private releaseSwapCopy(frame: number): void {
    const copy = this.frames.diskCopies[frame]!;
    if (copy === 0 || this.frames.ownerOf(frame)!.file) return;
    this.swap.release(copy - 1);
    this.frames.diskCopies[frame] = 0;
  }

  private count(space: AddressSpace, flags: number, change: number): void {
    if (flags & BUSY) {
      space.busyPages += change;
      if (space.file) this.busyFilePages += change;
    } else if ((flags & DIRTY) === 0) {
      space.cleanPages += change;
    }
  }
}
