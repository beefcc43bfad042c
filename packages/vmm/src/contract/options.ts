export interface DiskOptions {
  /** Of the swap partition. Files lie on the same disk. */
  readonly sizeBytes: number;
  readonly bytesPerSecond: number;
  /** Paid by each page that does not follow the one before it. */
  readonly seekSeconds: number;
  /** Page writes in flight at once. Swap's read-ahead stops with this many pages in flight. */
  readonly queuePages: number;
  /** Requests served at once. Above 1 it is flash, where every page pays the seek. Default: 1. */
  readonly parallel?: number;
  /** Linux 6.12 then reads swap ahead by place on the disk, and not by address. Default: false. */
  readonly rotational?: boolean;
}

/** The disk, and any pool of compressed pages. With zram, `sizeBytes` is zram's own size. */
export interface SwapOptions extends DiskOptions {
  /** Linux 6.12's vm.page-cluster: swap-in reads at most 2 to this power of pages. Default: 3. */
  readonly pageCluster?: number;
  /** It takes frames of DRAM, with lines of 4 KiB. Default: `none`. */
  readonly pool?: 'none' | 'zswap' | 'zram';
  /** The share of DRAM at which zswap is full. Default: 0.2. */
  readonly poolLimit?: number;
  /** CPU time for a page into the pool, beyond `evictSeconds`. Default: 0. */
  readonly storeSeconds?: number;
  /** CPU time for a page out of it, beyond `faultSeconds`. Default: 0. */
  readonly loadSeconds?: number;
}

export type KernelModelName = 'linux-2.2' | 'linux-6.12';

/** Which kernel it is, and what its own work takes. */
export interface KernelCosts {
  /** Default: `linux-2.2`. */
  readonly model?: KernelModelName;
  /** From the signal until the spinners have the CPUs. */
  readonly spinnerWakeSeconds: number;
  /** From the policy's decision until the scheduler's throttle holds. Default: 0. */
  readonly stopDelaySeconds?: number;
  /** kswapd takes turns with a process on its CPU, as in a fair scheduler. Default: it runs first. */
  readonly kswapdShares?: boolean;
  /** What a scan of the lists brings into the L3 for each page: Linux's `struct page`. Default: 0. */
  readonly frameRecordBytes?: number;
  readonly faultSeconds: number;
  /** Looking at one page during reclaim. */
  readonly scanSeconds: number;
  /** Unmapping one page and queueing its write. */
  readonly evictSeconds: number;
  /** Reading one page's entries in the translation table. */
  readonly tableReadSeconds: number;
  /** Consulting the policy once. */
  readonly policySeconds: number;
  /** Moving one page to the other node, beyond its load and its store. Default: 0. */
  readonly migrateSeconds?: number;
  /** Taking the right to write from one page, on every CPU. Default: 0. */
  readonly revokeSeconds?: number;
}

export interface KernelOptions {
  readonly cpus: number;
  readonly swap: SwapOptions;
  readonly kernel: KernelCosts;
}

/** The paper's server. The disk's speed and the spinners' delay are calibrated to its fill.c run. */
export const paperKernelOptions: KernelOptions = {
  cpus: 1,
  swap: { sizeBytes: 2 ** 31, bytesPerSecond: 10 * 2 ** 20, seekSeconds: 0, queuePages: 32 },
  kernel: {
    spinnerWakeSeconds: 0.1,
    faultSeconds: 2e-6,
    scanSeconds: 100e-9,
    evictSeconds: 2e-6,
    tableReadSeconds: 400e-9,
    policySeconds: 2e-6,
  },
};
