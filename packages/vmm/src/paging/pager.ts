import type { MemoryController } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { Pressure } from '../cpu/pressure.js';
import type { AddressSpace } from '../memory/address-space.js';
import {
  BUSY,
  DIRTY,
  type FrameTable,
  PROTECTION,
  READING,
  REFERENCED,
  WRITING,
} from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { NodeState } from '../memory/node-state.js';
import type { Disk } from '../swap/disk.js';
import { SavedPages } from '../swap/saved-pages.js';
import type { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import type { Refaults } from './refaults.js';

/** Each file lies in its own stretch of the disk, beyond the swap partition. */
const FILE_BLOCKS = 2 ** 32;

/** A kernel model's rule for a page that reclaim writes to the disk. */
export interface WriteRule {
  onStart(frame: number): void;
  /** The write has ended, and the page has not been used since it began. */
  onEnd(space: AddressSpace, frame: number): void;
}

interface Parts {
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly pressure: Pressure;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  /** The node into which pages are read. */
  readonly home: NodeState;
  readonly swap: SwapArea;
  /** The swap partition's pages. */
  readonly saved: SavedPages;
  readonly backend: SwapBackend;
  readonly disk: Disk;
  readonly writeRule: WriteRule;
  readonly refaults: Refaults;
}

/** Moves pages between frames and swap or files. The disk's data moves when its request ends. */
export class Pager {
  incomingPages = 0;
  outgoingPages = 0;
  /** This and the next count the disk alone. */
  pagesSwappedIn = 0;
  pagesSwappedOut = 0;
  filePagesRead = 0;
  private readonly writtenFiles = new WeakMap<AddressSpace, SavedPages>();

  constructor(private readonly parts: Parts) {}

  get swapPagesInFlight(): number {
    return this.incomingPages + this.outgoingPages - this.parts.mappings.busyFilePages;
  }

  /** How many more writes the disk's queue takes. */
  get queueRoom(): number {
    return this.parts.disk.queuePages - this.outgoingPages;
  }

  /** Brings the page into a frame, which must be free: from a pool at once, or from the disk. */
  read(space: AddressSpace, page: number, flags: number): void {
    const { clock, pressure, frames, home, mappings, backend, disk, refaults } = this.parts;
    const start = clock.seconds;
    const frame = home.pool.take();
    const copy = 0 - space.entry(page);
    frames.diskCopies[frame] = copy;
    const loaded = space.file ? 'on-disk' : backend.load(copy - 1, frame);
    mappings.map(space, page, frame, loaded === 'on-disk' ? flags | READING : flags);
    refaults.noteRead(space, frame);
    if (refaults.isThrashing(space, frame)) pressure.memory.add(start, clock.seconds);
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

  /** The frame's place on the disk must be set, and the queue must have room. */
  startWrite(space: AddressSpace, frame: number): void {
    const { frames, mappings, disk, writeRule } = this.parts;
    const place = frames.diskCopies[frame]! - 1;
    mappings.setFlags(space, frame, DIRTY | WRITING | (frames.flags[frame]! & PROTECTION));
    writeRule.onStart(frame);
    this.outgoingPages++;
    disk.submit(frame, space.file ? space.id * FILE_BLOCKS + place : place);
  }

  /** Ends the disk's oldest request. */
  endTransfer(): void {
    const { frames, mappings, disk, writeRule } = this.parts;
    const frame = disk.end();
    const flags = frames.flags[frame]!;
    const space = frames.ownerOf(frame);
    if (flags & READING) this.incomingPages--;
    else this.outgoingPages--;
    if (!space) return mappings.stateOf(frame).pool.release(frame);
    const place = frames.diskCopies[frame]! - 1;
    mappings.setFlags(space, frame, flags & ~(BUSY | DIRTY));
    if (flags & WRITING) {
      this.savedOf(space).save(place, frame);
      if (!space.file) this.pagesSwappedOut++;
      // A page that was touched on its way out stays, now clean.
      if ((flags & REFERENCED) === 0) writeRule.onEnd(space, frame);
      return;
    }
    if (place >= 0) this.savedOf(space).restore(place, frame);
    else this.readOriginal(space, frame);
    if (space.file) this.filePagesRead++;
    else this.pagesSwappedIn++;
  }

  /** What has been written to the space's part of the disk. */
  private savedOf(space: AddressSpace): SavedPages {
    if (!space.file) return this.parts.saved;
    const written = this.writtenFiles.get(space) ?? new SavedPages(this.parts.controller);
    this.writtenFiles.set(space, written);
    return written;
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
