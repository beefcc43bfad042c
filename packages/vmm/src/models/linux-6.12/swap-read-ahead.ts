/** Linux's own vm.page-cluster. */
const PAGE_CLUSTER = 3;

/** A window by address is no longer than this, whatever vm.page-cluster is. */
const MOST_BY_ADDRESS = 32;

/** A window by address stays within one page table. */
const TABLE_PAGES = 512;

/** Linux starts out as if this many pages read ahead had been used. */
const FIRST_HITS = 4;

/**
 * How far swap-in reads around a fault (mm/swap_state.c): further the more of the last window was
 * used. After `around` or `aligned`, the window is from `start` up to `end`.
 */
export class SwapWindow {
  start = 0;
  end = 0;
  hits = FIRST_HITS;
  /** Where the last fault was, minor ones included. */
  previous = -Infinity;
  private pages = 0;
  private readonly mostPages: number;

  constructor(pageCluster = PAGE_CLUSTER) {
    this.mostPages = 2 ** pageCluster;
  }

  /** By address: ahead of an ascending run, behind a descending one, and otherwise on both sides. */
  around(page: number): void {
    const step = page - this.previous;
    const pages = this.resize(page, Math.min(this.mostPages, MOST_BY_ADDRESS));
    const first = page - (step === 1 ? 0 : step === -1 ? pages - 1 : (pages - 1) >> 1);
    const table = page - (page % TABLE_PAGES);
    this.start = Math.max(first, table);
    this.end = Math.min(first + pages, table + TABLE_PAGES);
    this.previous = page;
  }

  /** By place on a disk that rotates. */
  aligned(slot: number): void {
    const { hits } = this;
    const pages = this.resize(slot, this.mostPages);
    this.start = slot - (slot % pages);
    this.end = this.start + pages;
    if (hits === 0) this.previous = slot;
  }

  private resize(place: number, mostPages: number): number {
    const { hits } = this;
    const unproven = Math.abs(place - this.previous) === 1 ? 2 : 1;
    const wanted = hits === 0 ? unproven : 1 << (32 - Math.clz32(hits + 1));
    this.hits = 0;
    return (this.pages = Math.max(Math.min(wanted, mostPages), this.pages >> 1));
  }
}
