import type { AddressSpace } from '../memory/address-space.js';
import type { Foundation } from './foundation.js';
import {
  BUSY,
  DIRTY,
  PROTECTION,
  READING,
  REFERENCED,
  UNMAPPED,
  WRITING,
  WRITTEN,
} from '../memory/frame-table.js';
import type { NodeState } from '../memory/node-state.js';
import type { SavedPages } from '../swap/saved-pages.js';

/** Each file lies in its own stretch of the disk, beyond the swap partition. */
const FILE_BLOCKS = 2 ** 32;

/** The zone is that of the node into which pages are read. */
interface Parts extends Foundation, NodeState {
  /** The swap partition's pages. */
  readonly saved: SavedPages;
}

/** Moves pages between frames and swap or files. The disk's data moves when its request ends. */
export class Pager {
  incomingPages = 0;
  outgoingPages = 0;
  /** This and the next count the disk alone. */
  pagesSwappedIn = 0;
  pagesSwappedOut = 0;
  filePagesRead = 0;

  constructor(
    private readonly parts: Parts,
    private readonly keepsWrittenPages: boolean,
  ) {}

  get swapPagesInFlight(): number {
    return this.incomingPages + this.outgoingPages - this.parts.mappings.busyFilePages;
  }

  /** How many more writes the disk's queue takes. */
  get queueRoom(): number {
    return this.parts.disk.queuePages - this.outgoingPages;
  }

  /** Brings the page into a frame, which must be free: from a pool at once, or from the disk. */
  read(space: AddressSpace, page: number, flags: number): void {
    const { frames, pool, mappings, backend, disk } = this.parts;
    const frame = pool.take();
    const copy = 0 - space.entry(page);
    frames.diskCopies[frame] = copy;
    const loaded = space.file ? 'on-disk' : backend.load(copy - 1, frame);
    mappings.map(space, page, frame, loaded === 'on-disk' ? flags | READING : flags);
    if (loaded === 'moved') mappings.markDirty(space, frame);
    if (loaded !== 'on-disk') return;
    this.incomingPages++;
    disk.submit(frame, space.file ? space.id * FILE_BLOCKS + page : copy - 1);
  }

  /**
   * Frees the frame at once if its page is clean or a pool takes it. One that goes to the disk keeps
   * its frame until the write ends. Says whether the page had anywhere to go.
   */
  evict(frame: number): boolean {
    const { frames, mappings, swap, backend } = this.parts;
    const space = frames.ownerOf(frame)!;
    if (frames.flags[frame]! & DIRTY) {
      if (swap.isFull && !space.file) return false;
      const page = frames.pages[frame]!;
      const place = space.file ? page : swap.take(space.id, page);
      const stored = space.file ? 'for-disk' : backend.store(place, frame);
      if (stored === 'refused') {
        swap.release(place);
        return false;
      }
      frames.diskCopies[frame] = place + 1;
      mappings.stateOf(frame).lists.noteWrite(frame);
      if (stored === 'for-disk') {
        this.startWrite(space, frame);
        return true;
      }
    }
    mappings.drop(space, frame);
    return true;
  }

  /** Moves a page from the backend's pool to the disk, through a frame. Says whether it did. */
  writeBackOne(): boolean {
    const { machine, frames, pool, mappings, swap, backend } = this.parts;
    if (backend.account.framePages === 0) return false;
    if (this.queueRoom === 0 || pool.freePages <= machine.bootMinPages) return false;
    const slot = backend.nextWriteBack();
    if (slot === undefined) return false;
    const space = frames.spaces[swap.owners[slot]!]!;
    const frame = pool.take();
    backend.load(slot, frame);
    frames.diskCopies[frame] = slot + 1;
    mappings.map(space, swap.pages[slot]!, frame, DIRTY);
    this.startWrite(space, frame);
    return true;
  }

  /** Ends the disk's oldest request. */
  endTransfer(): void {
    const { frames, mappings, disk } = this.parts;
    const frame = disk.end();
    const flags = frames.flags[frame]!;
    const space = frames.ownerOf(frame);
    if (flags & READING) this.incomingPages--;
    else this.outgoingPages--;
    if (!space) return mappings.stateOf(frame).pool.release(frame);
    const place = frames.diskCopies[frame]! - 1;
    const saved = space.file?.written ?? this.parts.saved;
    mappings.setFlags(space, frame, flags & ~(BUSY | DIRTY));
    if (flags & WRITING) {
      saved.save(place, frame);
      if (!space.file) this.pagesSwappedOut++;
      // A page that was touched on its way out stays, now clean.
      if ((flags & REFERENCED) === 0) this.letGo(space, frame);
      return;
    }
    if (place >= 0) saved.restore(place, frame);
    else this.readOriginal(space, frame);
    if (space.file) this.filePagesRead++;
    else this.pagesSwappedIn++;
  }

  private startWrite(space: AddressSpace, frame: number): void {
    const { frames, mappings, disk } = this.parts;
    const place = frames.diskCopies[frame]! - 1;
    const kept = (frames.flags[frame]! & PROTECTION) | (this.keepsWrittenPages ? UNMAPPED : 0);
    mappings.setFlags(space, frame, DIRTY | WRITING | kept);
    this.outgoingPages++;
    disk.submit(frame, space.file ? space.id * FILE_BLOCKS + place : place);
  }

  private letGo(space: AddressSpace, frame: number): void {
    const { frames, mappings } = this.parts;
    if (!this.keepsWrittenPages) return mappings.drop(space, frame);
    frames.flags[frame]! |= WRITTEN | UNMAPPED;
    mappings.stateOf(frame).lists.makeOldest(frame);
  }

  private readOriginal(space: AddressSpace, frame: number): void {
    const { controller, frames } = this.parts;
    const { linesPerPage } = controller;
    const first = frames.pages[frame]! * linesPerPage;
    for (let index = 0; index < linesPerPage; index++) {
      space.origin!(first + index, controller.overwrite(frame * linesPerPage + index));
    }
  }
}
