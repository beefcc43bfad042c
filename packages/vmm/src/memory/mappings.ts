import { AddressSpace, type FileBacking, type Origin } from './address-space.js';
import { FrameRing, linksFor } from './frame-ring.js';
import {
  BUSY,
  DIRTY,
  type FrameTable,
  LAZY,
  LOCKED,
  PROTECTION,
  REFERENCED,
  UNMAPPED,
  WRITABLE,
} from './frame-table.js';
import { ACTIVE, FILE } from './page-lists.js';
import type { NodeState } from './node-state.js';

function count(space: AddressSpace, node: NodeState, flags: number, change: number): void {
  const residence = space.residences[node.index]!;
  if (flags & BUSY) {
    residence.busyPages += change;
    if (space.file) node.fileCache.busyPages += change;
  } else if ((flags & (DIRTY | LOCKED)) === 0) {
    residence.cleanPages += change;
  }
}

/** Ties frames to the pages of address spaces, and keeps each space's counts true. */
export class Mappings {
  /** The `WRITABLE` frames, oldest first. */
  readonly writable: FrameRing;
  /** Of a machine with one node. */
  private readonly onlyState: NodeState | undefined;

  constructor(
    private readonly frames: FrameTable,
    private readonly states: readonly NodeState[],
    private readonly swap: { release(slot: number): void },
  ) {
    this.onlyState = states.length === 1 ? states[0] : undefined;
    this.writable = new FrameRing(linksFor(states.length > 1 ? states[0]!.machine.totalPages : 0));
  }

  /** Frames of the file cache that the disk is reading or writing. */
  get busyFilePages(): number {
    let pages = 0;
    for (const { fileCache } of this.states) pages += fileCache.busyPages;
    return pages;
  }

  stateOf(frame: number): NodeState {
    return this.onlyState ?? this.states[this.frames.nodeOf(frame)]!;
  }

  createSpace(origin?: Origin, file?: FileBacking): AddressSpace {
    const space = new AddressSpace(this.frames.spaces.length, origin, file, this.states.length);
    this.frames.spaces.push(space);
    return space;
  }

  map(space: AddressSpace, page: number, frame: number, flags: number): void {
    this.tie(space, page, frame, flags).lists.add(space, page, frame);
  }

  /** Puts a page into a frame of the other node, and frees the one that it was in. */
  migrate(from: number, to: number, protection: number): void {
    const { frames } = this;
    const space = frames.ownerOf(from)!;
    const isLocked = (frames.flags[from]! & LOCKED) !== 0;
    this.unlock(space, from);
    const flags = (frames.flags[from]! & ~PROTECTION) | protection;
    const source = this.unmap(space, from, 0);
    this.tie(space, frames.pages[from]!, to, flags).lists.adopt(to, source.lists, from);
    if (frames.diskCopies[from] !== 0) {
      frames.diskCopies[to] = frames.diskCopies[from]!;
      frames.diskCopies[from] = 0;
    }
    if (isLocked) this.lock(space, to);
    source.pool.release(from);
  }

  /** The frame must not be busy. `mlock` faults as a store does, which takes a lazy page back. */
  lock(space: AddressSpace, frame: number): void {
    const { flags } = this.frames;
    if (flags[frame]! & LOCKED) return;
    if (flags[frame]! & LAZY) this.markDirty(space, frame);
    const { index, lists, fileCache } = this.stateOf(frame);
    this.setFlags(space, frame, flags[frame]! | LOCKED);
    space.residences[index]!.countLocked(this.frames.pages[frame]!, 1);
    lists.lock(frame);
    if (!space.file) return;
    fileCache.remove(frame);
    fileCache.lockedPages++;
  }

  unlock(space: AddressSpace, frame: number): void {
    const { flags } = this.frames;
    if ((flags[frame]! & LOCKED) === 0) return;
    const { index, lists, fileCache } = this.stateOf(frame);
    this.setFlags(space, frame, flags[frame]! & ~LOCKED);
    space.residences[index]!.countLocked(this.frames.pages[frame]!, -1);
    lists.unlock(frame);
    if (!space.file) return;
    fileCache.append(frame);
    fileCache.lockedPages--;
  }

  /** For any change to a mapped frame's `PROTECTION` bits. */
  protect(frame: number, protection: number): void {
    const flags = this.frames.flags[frame]!;
    if (flags & ~protection & WRITABLE) this.writable.remove(frame);
    if (~flags & protection & WRITABLE) this.writable.append(frame);
    this.frames.flags[frame] = (flags & ~PROTECTION) | protection;
  }

  /** For any change to a mapped frame's `DIRTY`, `BUSY` or `LOCKED` bits. */
  setFlags(space: AddressSpace, frame: number, flags: number): void {
    const node = this.stateOf(frame);
    count(space, node, this.frames.flags[frame]!, -1);
    count(space, node, (this.frames.flags[frame] = flags), 1);
  }

  /** A store makes the swap copy useless, and takes back a page that was lazily freed. */
  markDirty(space: AddressSpace, frame: number): void {
    const flags = this.frames.flags[frame]!;
    this.setFlags(space, frame, (flags | DIRTY) & ~LAZY);
    // Linux activates it when reclaim finds that it is dirty.
    if (flags & LAZY) this.stateOf(frame).lists.relist(frame, ACTIVE);
    this.releaseSwapCopy(frame);
  }

  /** Frees a frame whose page lives on in its copy, in swap or in its file, or was lazily freed. */
  drop(space: AddressSpace, frame: number): void {
    const copy = this.frames.diskCopies[frame]!;
    this.frames.diskCopies[frame] = 0;
    const { lists } = this.stateOf(frame);
    if (this.frames.flags[frame]! & LAZY) {
      lists.noteReclaimed(frame);
      space.loseContent(this.frames.pages[frame]!);
    } else {
      lists.noteEviction(space, frame);
    }
    this.unmap(space, frame, 0 - copy).pool.release(frame);
  }

  /** Forgets a page of anonymous memory. A frame in transfer is freed when the transfer ends. */
  discard(space: AddressSpace, page: number): void {
    const entry = space.entry(page);
    space.restoreOrigin(page);
    if (entry === 0) return;
    if (entry < 0) {
      this.swap.release(-entry - 1);
      space.table[page] = 0;
      space.swappedPages--;
      space.takeShadow(page);
      return;
    }
    const frame = entry - 1;
    this.unlock(space, frame);
    this.releaseSwapCopy(frame);
    const { pool } = this.unmap(space, frame, 0);
    if ((this.frames.flags[frame]! & BUSY) === 0) pool.release(frame);
  }

  /** `MADV_FREE` (mm/madvise.c). A page that is in swap, or on its way in or out, goes at once. */
  discardLazily(space: AddressSpace, page: number): void {
    const { flags } = this.frames;
    const frame = space.entry(page) - 1;
    if (frame === -1) return;
    if (frame < 0 || flags[frame]! & (BUSY | UNMAPPED)) {
      this.discard(space, page);
      return space.loseContent(page);
    }
    this.unlock(space, frame);
    this.releaseSwapCopy(frame);
    if ((flags[frame]! & LAZY) === 0) this.stateOf(frame).lists.relist(frame, FILE);
    this.setFlags(space, frame, (flags[frame]! & ~(DIRTY | REFERENCED)) | LAZY);
  }

  private tie(space: AddressSpace, page: number, frame: number, flags: number): NodeState {
    const { frames } = this;
    const node = this.stateOf(frame);
    frames.owners[frame] = space.id;
    frames.pages[frame] = page;
    frames.flags[frame] = flags;
    space.map(page, frame);
    space.residences[node.index]!.count(page, 1);
    if (space.file) node.fileCache.append(frame);
    if (flags & WRITABLE) this.writable.append(frame);
    count(space, node, flags, 1);
    return node;
  }

  private unmap(space: AddressSpace, frame: number, entry: number): NodeState {
    const { frames } = this;
    const node = this.stateOf(frame);
    const flags = frames.flags[frame]!;
    const page = frames.pages[frame]!;
    count(space, node, flags, -1);
    space.unmap(page, entry);
    space.residences[node.index]!.count(page, -1);
    node.lists.remove(frame);
    if (space.file) node.fileCache.remove(frame);
    if (flags & PROTECTION) this.protect(frame, 0);
    frames.owners[frame] = 0;
    return node;
  }

  private releaseSwapCopy(frame: number): void {
    const copy = this.frames.diskCopies[frame]!;
    if (copy === 0 || this.frames.ownerOf(frame)!.file) return;
    this.swap.release(copy - 1);
    this.frames.diskCopies[frame] = 0;
  }
}
