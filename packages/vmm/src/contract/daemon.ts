import type { KernelView } from './view.js';

/**
 * Names one page of a process, a shared segment or a file, wherever that page is, for the whole run.
 * The numbers are small and start at 0, so they can index an array.
 */
export type PageId = number;

/**
 * `memory` is the node that processes allocate from, and `tier` the compressed node behind it. A
 * page is `out` in swap, in a pool or in its file, and `gone` once it has been freed.
 */
export type Whereabouts = 'memory' | 'tier' | 'out' | 'gone';

/** What a daemon sees. Its counts of pages are those of the node that processes allocate from. */
export interface DaemonView extends KernelView {
  /** Linux's PSI "some" total for memory: the time in which any task, or kswapd, waited on memory. */
  readonly pressureSeconds: number;
  /** The same for I/O: the time in which any process waited for the disk. */
  readonly ioPressureSeconds: number;
  /** Since boot: pages that were evicted and then read back, by a fault or by read-ahead. */
  readonly refaults: number;
  /** The frames that zswap or zram takes, which are among `usedPages`. */
  readonly poolPages: number;
  /** The pages that it holds in them. */
  readonly pooledPages: number;
  /** Since boot: pages that the daemon's own orders have evicted or demoted. */
  readonly reclaimedPages: number;
  /** The compressed node, on a machine that has one behind its DRAM. */
  readonly tier?: KernelView;
}

/**
 * What a daemon can do. Every call costs the daemon CPU time. A look is answered at once. Orders are
 * carried out in turn after `tick` returns, while the processes run, and the next tick waits for
 * them. An order is dropped if its page is locked, in transfer, or not where the order needs it.
 */
export interface DaemonMemory {
  /**
   * Orders the kernel to reclaim this many pages of its own choice, as `memory.reclaim` does. It may
   * find fewer, and a real Linux takes a few dozen more.
   */
  reclaim(pages: number): void;
  /** Orders the page's eviction from either node, as `MADV_PAGEOUT` does. */
  pageOut(page: PageId): void;
  /** Orders its move to the tier, which needs a frame there and the placement strategy's consent. */
  demote(page: PageId): void;
  /** Orders its move from the tier, which needs DRAM to stay above its high watermark. */
  promote(page: PageId): void;
  /** Orders the pool packed. The kernel does that only in reclaim of its own, which a daemon may avert. */
  compact(): void;
  /**
   * Visits each page that is on a node, and reads and clears its accessed bit. Reclaim has a bit of
   * its own, which this leaves alone.
   */
  scan(visit: (page: PageId, wasAccessed: boolean, where: 'memory' | 'tier') => void): void;
  /** From now on the CPUs note one reference in this many, at a cost to its process. 0 stops that. */
  sampleEvery(references: number): void;
  /** Visits the references that have been noted since the last call, oldest first. */
  takeSamples(visit: (page: PageId, isStore: boolean) => void): void;
  whereIs(page: PageId): Whereabouts;
  /** The `id` of its process, segment or file, and its page number there. */
  addressOf(page: PageId): { readonly id: number; readonly pageNumber: number };
  /**
   * What it takes behind the controller, or would take in the pool, which is found by compressing
   * it. It is `undefined` for a page that is on no node, or that neither would compress.
   */
  compressedBytes(page: PageId): number | undefined;
  /** The CPU time that the daemon has used, and that its sampling has cost the processes. */
  readonly cpuSeconds: number;
  /** The part of that which went on noting samples and on taking them. */
  readonly samplingSeconds: number;
}

/** Code that wakes on a period, whether or not memory is short. */
export interface Daemon {
  /** It wakes at each multiple of this, but for those that pass while it is at work. */
  readonly periodSeconds: number;
  tick(view: DaemonView, memory: DaemonMemory): void;
}

/** What a daemon has done since boot. */
export interface DaemonAccount {
  readonly ticks: number;
  readonly cpuSeconds: number;
  /** The pages that it has named in orders, and those that it has asked `reclaim` for. */
  readonly orderedPages: number;
  /** This and the next two are the orders that were carried out. */
  readonly reclaimedPages: number;
  readonly demotedPages: number;
  readonly promotedPages: number;
}
