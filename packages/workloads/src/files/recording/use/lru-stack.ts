const NONE = -1;
const LEAST_SLOTS = 1024;

/**
 * Pages in the order of their last use. Each use takes the next slot and leaves a gap, and a Fenwick
 * tree counts the slots that are taken, so a page's depth and the page at a depth take log n steps.
 */
export class LruStack {
  size = 0;
  private slots = new Int32Array(LEAST_SLOTS).fill(NONE);
  private pages = new Int32Array(LEAST_SLOTS).fill(NONE);
  private tree = new Int32Array(LEAST_SLOTS + 1);
  private next = 0;

  has(page: number): boolean {
    return page < this.slots.length && this.slots[page] !== NONE;
  }

  /** Puts the page on top, whether or not it was there. */
  use(page: number): void {
    this.remove(page);
    if (this.next === this.pages.length) this.closeGaps();
    if (page >= this.slots.length) {
      const { slots } = this;
      (this.slots = new Int32Array(2 * page).fill(NONE)).set(slots);
    }
    this.slots[page] = this.next;
    this.pages[this.next] = page;
    this.count(this.next++, 1);
  }

  remove(page: number): void {
    if (!this.has(page)) return;
    const slot = this.slots[page]!;
    this.slots[page] = this.pages[slot] = NONE;
    this.count(slot, -1);
  }

  /** 1 for the page on top. */
  depthOf(page: number): number {
    let older = 0;
    for (let at = this.slots[page]!; at > 0; at &= at - 1) older += this.tree[at]!;
    return this.size - older;
  }

  pageAt(depth: number): number {
    const { tree } = this;
    let slot = 0;
    for (let older = this.size - depth, step = this.pages.length >> 1; step > 0; step >>= 1) {
      // All ones if the page lies beyond these slots. A branch here would be mispredicted half the time.
      const taken = tree[slot + step]!;
      const isBeyond = (taken - older - 1) >> 31;
      older -= taken & isBeyond;
      slot += step & isBeyond;
    }
    return this.pages[slot]!;
  }

  /** A page that is `wanted` and lies within `reach` slots of this one, or else this one. */
  near(page: number, reach: number, wanted: Uint8Array): number {
    const { pages } = this;
    const slot = this.slots[page]!;
    for (let away = 0; away <= reach; away++) {
      const deeper = slot >= away ? pages[slot - away]! : NONE;
      if (deeper !== NONE && wanted[deeper]) return deeper;
      const higher = slot + away < this.next ? pages[slot + away]! : NONE;
      if (higher !== NONE && wanted[higher]) return higher;
    }
    return page;
  }

  private count(slot: number, change: number): void {
    const { tree } = this;
    this.size += change;
    for (let at = slot + 1; at < tree.length; at += at & -at) tree[at]! += change;
  }

  /** The slots are a power of two, of which at most half are then taken. */
  private closeGaps(): void {
    const { pages: former, slots, size } = this;
    const length = Math.max(LEAST_SLOTS, 2 ** Math.ceil(Math.log2(2 * size)));
    const [pages, tree] = [new Int32Array(length).fill(NONE), new Int32Array(length + 1)];
    for (let from = 0, slot = 0; slot < size; from++) {
      const page = former[from]!;
      if (page !== NONE) pages[(slots[page] = slot++)] = page;
    }
    for (let at = 1; at <= length; at++)
      tree[at] = Math.max(0, Math.min(at, size) - (at & (at - 1)));
    [this.pages, this.tree, this.next] = [pages, tree, size];
  }
}
