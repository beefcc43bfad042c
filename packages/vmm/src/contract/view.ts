/** What a kernel knows about its machine from boot. Of two nodes, it describes the compressed one. */
export interface MachineFacts {
  /** Installed behind the controller. With 0 there is none, and only `reclaim` is consulted. */
  readonly physicalBytes: number;
  readonly staticRatio: number;
  readonly pageBytes: number;
  /** Page frames that the kernel manages: the paper's T. */
  readonly totalPages: number;
  readonly bootMinPages: number;
  readonly bootHighPages: number;
  readonly l3Bytes: number;
  readonly pageClear: 'direct' | 'through-cache';
  readonly cpus: number;
  /** The utilization at which sectors run out: below 1, as the table takes its share. */
  readonly exhaustionUtilization: number;
  /** The fastest that all CPUs together can push new data out of the L3. */
  readonly maxWriteBytesPerSecond: number;
  readonly diskBytesPerSecond: number;
  /** The most pages that can be on their way in from the disk at once. */
  readonly maxIncomingPages: number;
  /** From the signal until the spinners have the CPUs. */
  readonly spinnerWakeSeconds: number;
  /** From a stall strategy's lowering of a `speed` until that holds. Default: 0. */
  readonly stopDelaySeconds?: number;
  /** The most that DRAM's kswapd can still demote once processes have stopped. Default: 0. */
  readonly maxDemotedPages?: number;
  /** CPU time to take the right to write from one page. Default: 0. */
  readonly revokeSeconds?: number;
}

/** A process's own memory, or a segment of shared memory. */
export interface SpaceView {
  readonly id: number;
  /** How many of its pages are in swap and not in memory. */
  readonly swappedPages?: number;
  /** The page of it that a process last had to wait for from swap, or -1. */
  readonly lastFaultPage: number;
  /** How many pages the latest unbroken, ascending run of such waits has covered. */
  readonly sequentialPages: number;
}

export interface ProcessView extends SpaceView {
  readonly residentPages: number;
  readonly cpuSeconds: number;
  /** When it began to sleep or to wait for a child. Absent while it wants to run. */
  readonly asleepSince?: number;
  /**
   * The net change in sector bytes while it ran, since its start. Stores do not trap, so a
   * process is also charged for others' lines that it pushes out of the L3.
   */
  readonly chargedBytes: number;
  /** Faults that had to read swap or a file. */
  readonly majorFaults: number;
}

/**
 * What a kernel could know now. It is live: copy any number that you want to keep. With two nodes,
 * its counts of pages in memory are those of the compressed one.
 */
export interface KernelView {
  readonly machine: MachineFacts;
  readonly seconds: number;
  /** Sector bytes in use over installed bytes: the paper's PM. */
  readonly utilization: number;
  /** The paper's UP. */
  readonly usedPages: number;
  /** The paper's FP. */
  readonly freePages: number;
  readonly fileCachePages: number;
  readonly sharedPages: number;
  /** The watermark strategy's latest answer. */
  readonly heldPages: number;
  /** Free pages that still hold their old content. */
  readonly unzeroedPages: number;
  /** Pages allocated since boot, disk reads included. */
  readonly allocatedPages: number;
  /** Pages that the disk has been asked for and has not yet delivered. */
  readonly incomingPages: number;
  readonly processes: readonly ProcessView[];
  /** Those of shared memory. */
  readonly segments?: readonly SpaceView[];
}

/** A page frame that can be evicted. It is good until the strategy returns. */
export type Page = number;

/** Shared memory counts as anonymous. */
export type PageKind = 'anonymous' | 'file';

/** The active and inactive lists of each kind of page, which the kernel keeps in order of age. */
export interface ListScanner {
  /** Goes up when kswapd wakes, and under `linux-6.12` when an allocation begins to reclaim. */
  round(): number;
  /** Whether anonymous memory has anywhere to go: a free slot of swap, or a lower node. */
  canSwap(): boolean;
  activePages(kind: PageKind): number;
  inactivePages(kind: PageKind): number;
  /** Since boot: the calls of `nextInactive`, and the written pages that the kernel freed itself. */
  scannedPages(kind: PageKind): number;
  /** Since boot: pages that came back so soon after their eviction that they were activated. */
  refaultedPages(kind: PageKind): number;
  /** A decaying sum: 32 for each write, and each refault of a once active page; 1 for a page kept. */
  recentCost(kind: PageKind): number;
  /** Moves the oldest inactive page to the young end, and gives it if it can be evicted. */
  nextInactive(kind: PageKind): Page | undefined;
  /** Makes the oldest active page the youngest inactive one, and clears its referenced bit. */
  deactivateOldest(kind: PageKind): void;
  activate(page: Page): void;
  /** Whether it is in a page table. Linux has no referenced bit for a page that is not. */
  isMapped(page: Page): boolean;
  /** Sets Linux's PG_referenced, which `read` and `write` also set. Gives its value before. */
  setMarked(page: Page, marked: boolean): boolean;
  /** Lets zswap or zram pack its pool. That grows likelier as `priority` falls from 12 to 0. */
  shrinkCaches(priority: number): void;
}

/** The kernel's scans, for choosing a victim. Each call costs simulated time. */
export interface PageScanner {
  /** The kernel always gives these. A stand-in for it may not. */
  readonly lists?: ListScanner;
  /** Advances the file cache's clock hand. */
  nextFilePage(): Page | undefined;
  /** Advances the scan of shared memory, which goes through the segments in order and wraps around. */
  nextSharedPage(): Page | undefined;
  /** Advances this process's address scan, which wraps around. */
  nextProcessPage(process: ProcessView): Page | undefined;
  /** The same scan, but it gives `undefined` once at the end of the address space. */
  nextPageInTurn?(process: ProcessView): Page | undefined;
  /** The page at this page number of the process or segment, if it can be evicted. */
  pageAt(process: SpaceView, pageNumber: number): Page | undefined;
  /** Reads the page's referenced bit, and clears it. */
  wasReferenced(page: Page): boolean;
  /** Whether evicting it takes a disk write. */
  isDirty(page: Page): boolean;
  /** Sector bytes under it, from the translation table. Writes still in the L3 do not show. */
  storedBytes(page: Page): number;
}
