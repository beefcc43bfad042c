import type { AddressSpace } from './address-space.js';
import { FrameRing } from './frame-ring.js';
import type { FrameTable } from './frame-table.js';

/** A list is a sum of these two: with neither, the inactive anonymous list. */
export const ACTIVE = 1;
export const FILE = 2;
const LIST = ACTIVE | FILE;
/** Linux's PG_referenced: it has been seen in use once. */
const MARKED = 4;
/** Linux's PG_workingset: it has been active. */
const WAS_ACTIVE = 8;
/** Linux's PG_unevictable: it is in no ring. */
const UNLISTED = 16;
/** It has been evicted before. */
const RETURNED = 32;

/** A transfer weighs as much as this many pages that were scanned and kept. */
const TRANSFER_COST = 32;

/** A shadow is the age at eviction, then the node, then whether the page had been active, then a 1. */
const AGE_SHIFT = 3;
const NODE_SHIFT = 2;
/** A shadow without the 1 says only that the page was evicted. */
const BARE_SHADOW = 2;

/**
 * A node's active and inactive lists, with refault detection (mm/swap.c, mm/workingset.c). They are
 * kept under every kernel model, so that any reclaim strategy runs on any. A ring's head is its
 * oldest page. The counts are by kind: index 0 is anonymous memory, and 1 is files.
 */
export class PageLists {
  readonly rings: readonly FrameRing[];
  /** What reclaiming each kind has cost of late. */
  readonly costs = new Float64Array(2);
  /** Pages taken from the old end of the inactive list. */
  readonly scannedPages = new Float64Array(2);
  /** Pages that came back soon enough to be activated. */
  readonly refaultedPages = new Float64Array(2);
  /** Pages that are on no list. */
  lockedPages = 0;
  private readonly states: Uint8Array;
  /** Evictions and activations so far. It wraps around. */
  private age = 0;
  /** Shadows and costs take time, so they are kept only from the first scan of a list. */
  private isScanned = false;

  constructor(
    private readonly frames: FrameTable,
    private readonly swap: { readonly isFull: boolean },
    /** A returning page is judged by the node that evicted it. */
    private readonly listsOf: (node: number) => PageLists = () => this,
  ) {
    this.rings = Array.from({ length: LIST + 1 }, () => new FrameRing(frames.listLinks));
    this.states = new Uint8Array(frames.count);
  }

  get totalPages(): number {
    return this.sizeOf(0) + this.sizeOf(ACTIVE) + this.sizeOf(FILE) + this.sizeOf(FILE | ACTIVE);
  }

  sizeOf(list: number): number {
    return this.rings[list]!.size;
  }

  listOf(frame: number): number {
    return this.states[frame]! & LIST;
  }

  wasActive(frame: number): boolean {
    return (this.states[frame]! & WAS_ACTIVE) !== 0;
  }

  /** Of a file's page: whether it was evicted before it was last read. */
  hasReturned(frame: number): boolean {
    return (this.states[frame]! & RETURNED) !== 0;
  }

  /** A page starts inactive, unless it would have stayed had its list been given the others' room. */
  add(space: AddressSpace, page: number, frame: number): void {
    const kind = space.file ? FILE : 0;
    const shadow = space.takeShadow(page);
    let state = shadow === 0 ? kind : kind | RETURNED;
    if (shadow & 1 && this.listsOf((shadow >> NODE_SHIFT) & 1).isRecent(shadow, kind)) {
      state |= shadow & 2 ? ACTIVE | WAS_ACTIVE : ACTIVE;
      this.age = (this.age + 1) | 0;
      this.refaultedPages[kind >> 1]!++;
      if (shadow & 2) this.addCost(kind, TRANSFER_COST);
    }
    this.states[frame] = state;
    this.rings[state & LIST]!.append(frame);
  }

  /** Takes over a page that has migrated from the other node's lists, with its history. */
  adopt(frame: number, from: PageLists, formerFrame: number): void {
    const state = (this.states[frame] = from.states[formerFrame]!);
    this.rings[state & LIST]!.append(frame);
  }

  remove(frame: number): void {
    this.rings[this.listOf(frame)]!.remove(frame);
  }

  lock(frame: number): void {
    this.remove(frame);
    this.states[frame] = (this.states[frame]! & ~ACTIVE) | UNLISTED;
    this.lockedPages++;
  }

  unlock(frame: number): void {
    this.rings[(this.states[frame]! &= ~UNLISTED) & LIST]!.append(frame);
    this.lockedPages--;
  }

  /** Makes it the youngest page of this list, as yet unseen. */
  relist(frame: number, list: number): void {
    this.move(frame, (this.states[frame]! & WAS_ACTIVE) | list);
  }

  /** Leaves a shadow of the page in its space. */
  noteEviction(space: AddressSpace, frame: number): void {
    if (!this.isScanned) {
      if (space.file) space.setShadow(this.frames.pages[frame]!, BARE_SHADOW);
      return;
    }
    const wasActive = this.states[frame]! & WAS_ACTIVE ? 2 : 0;
    const node = this.frames.nodeOf(frame) << NODE_SHIFT;
    space.setShadow(this.frames.pages[frame]!, (this.age << AGE_SHIFT) | node | wasActive | 1);
    this.age = (this.age + 1) | 0;
    this.noteReclaimed(frame);
  }

  /** The page was evicted or demoted, so the scan that found it is no cost. */
  noteReclaimed(frame: number): void {
    this.addCost(this.listOf(frame), -1);
  }

  /** The page is to be evicted by name, from whichever list it is on (mm/madvise.c). */
  notePageOut(frame: number): void {
    this.isScanned = true;
    if (this.states[frame]! & ACTIVE) this.deactivate(frame);
  }

  noteWrite(frame: number): void {
    if (this.isScanned) this.addCost(this.listOf(frame), TRANSFER_COST);
  }

  /** Moves the oldest inactive page to the young end, and gives it. There must be one. */
  scanInactive(kind: number): number {
    this.isScanned = true;
    this.scannedPages[kind >> 1]!++;
    this.addCost(kind, 1);
    return this.rings[kind]!.advance();
  }

  activate(frame: number): void {
    this.move(frame, this.states[frame]! | ACTIVE);
    this.age = (this.age + 1) | 0;
  }

  deactivate(frame: number): void {
    this.move(frame, (this.states[frame]! & ~ACTIVE) | WAS_ACTIVE);
  }

  /** Puts the page at the young end of its list. */
  renew(frame: number): void {
    this.move(frame, this.states[frame]!);
  }

  makeOldest(frame: number): void {
    this.move(frame, this.states[frame]! & ~ACTIVE);
    this.rings[this.listOf(frame)]!.head = frame;
  }

  /** Says whether it was marked before. */
  setMarked(frame: number, marked: boolean): boolean {
    const state = this.states[frame]!;
    this.states[frame] = marked ? state | MARKED : state & ~MARKED;
    return (state & MARKED) !== 0;
  }

  /** An access through `read` or `write`. The second one activates the page. */
  noteAccess(frame: number): void {
    if (!this.setMarked(frame, true) || this.states[frame]! & (ACTIVE | UNLISTED)) return;
    this.setMarked(frame, false);
    this.activate(frame);
  }

  private isRecent(shadow: number, kind: number): boolean {
    const distance = ((this.age - (shadow >> AGE_SHIFT)) << AGE_SHIFT) >>> AGE_SHIFT;
    const files = this.sizeOf(FILE | ACTIVE) + (kind === FILE ? 0 : this.sizeOf(FILE));
    const anonymous = this.sizeOf(ACTIVE) + (kind === FILE ? this.sizeOf(0) : 0);
    return distance <= files + (this.swap.isFull ? 0 : anonymous);
  }

  private addCost(list: number, cost: number): void {
    const { costs } = this;
    costs[list >> 1] = Math.max(0, costs[list >> 1]! + cost);
    if (costs[0]! + costs[1]! <= this.totalPages >> 2) return;
    costs[0]! >>= 1;
    costs[1]! >>= 1;
  }

  private move(frame: number, state: number): void {
    if (state & UNLISTED) return;
    this.remove(frame);
    this.states[frame] = state;
    this.rings[state & LIST]!.append(frame);
  }
}
