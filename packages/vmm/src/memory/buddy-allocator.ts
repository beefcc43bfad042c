import { FrameRing, NO_FRAME } from './frame-ring.js';
import type { FrameTable } from './frame-table.js';

/** Linux 2.2 keeps ten free lists, for blocks of 1 to 512 pages. */
const ORDERS = 10;

/** Hands out aligned blocks of 2^order frames, and merges a freed block with its free buddy. */
export class BuddyAllocator {
  freePages = 0;
  private readonly lists: FrameRing[];
  /** 1 + the order of the free block that starts at each frame, or 0. */
  private readonly freeOrders: Uint8Array;

  /** It has `count` of the frames, from `first`. */
  constructor(frames: FrameTable, first = 0, count = frames.count) {
    this.lists = Array.from({ length: ORDERS }, () => new FrameRing(frames.listLinks));
    this.freeOrders = new Uint8Array(frames.count);
    for (let end = first + count; end > first;) {
      const order = Math.min(ORDERS - 1, 31 - Math.clz32(Math.min(end & -end, end - first)));
      end -= 1 << order;
      this.free(end, order);
    }
  }

  allocate(order = 0): number {
    let found = order;
    while (found < ORDERS && this.lists[found]!.size === 0) found++;
    if (found >= ORDERS) return NO_FRAME;
    const frame = this.lists[found]!.head;
    this.unlist(frame, found);
    while (found > order) {
      found--;
      this.list(frame + (1 << found), found);
    }
    this.freePages -= 1 << order;
    return frame;
  }

  free(frame: number, order = 0): void {
    this.freePages += 1 << order;
    for (; order < ORDERS - 1; order++) {
      const buddy = frame ^ (1 << order);
      if (buddy >= this.freeOrders.length || this.freeOrders[buddy] !== order + 1) break;
      this.unlist(buddy, order);
      frame &= buddy;
    }
    this.list(frame, order);
  }

  /** The free pages, counted from the lists. */
  countListed(): number {
    return this.lists.reduce((pages, list, order) => pages + (list.size << order), 0);
  }

  private list(frame: number, order: number): void {
    const list = this.lists[order]!;
    list.append(frame);
    list.head = frame;
    this.freeOrders[frame] = order + 1;
  }

  private unlist(frame: number, order: number): void {
    this.lists[order]!.remove(frame);
    this.freeOrders[frame] = 0;
  }
}
