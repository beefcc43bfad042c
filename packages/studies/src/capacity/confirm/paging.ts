import type { Machine } from '@mxtlab/simulator';
import { PAGE_BYTES } from '@mxtlab/workloads';
import type { Vmstat } from './options.js';

/** Linux reads a file 128 KiB at a time. */
const FILE_WINDOW_PAGES = 32;

/** What a shortage of memory made Linux do, in pages or in faults. */
export interface Paging {
  readonly majorFaults: number;
  /** On pages that had been read ahead from swap. */
  readonly minorFaults: number;
  readonly scans: number;
  readonly evictions: number;
  readonly poolStores: number;
  readonly poolLoads: number;
  readonly diskReads: number;
  readonly diskWrites: number;
  /** Times that the program stood still for the disk. */
  readonly diskWaits: number;
}

/**
 * What a run counted beyond one with ample memory, which had the same files to read for the first
 * time. A file counts only by the pages that Linux knows it evicted and read again, so that the
 * way in which the guest reaches it does not matter.
 */
export function pagingOf(run: Vmstat, ample: Vmstat, { swap }: Machine): Paging {
  const extra = (name: string): number => Math.max(0, (run[name] ?? 0) - (ample[name] ?? 0));
  // Linux counts zram as a disk.
  const isZram = swap.pool === 'zram';
  const poolLoads = extra(isZram ? 'pswpin' : 'zswpin');
  const swapReads = isZram ? 0 : extra('pswpin');
  const filePages = extra('workingset_refault_file');
  const majorFaults = extra('pgmajfault');
  // A page of zeros comes back from neither the pool nor the disk.
  const swappedIn = poolLoads + swapReads + extra('swpin_zero');
  const swapFaults = Math.max(0, Math.min(majorFaults, swappedIn - extra('swap_ra')));
  const fileFaults = Math.min(filePages, majorFaults - swapFaults);
  return {
    majorFaults,
    minorFaults: extra('swap_ra_hit'),
    scans: extra('pgscan_anon') + extra('pgscan_file'),
    evictions: extra('pgsteal_anon') + extra('pgsteal_file'),
    poolStores: extra(isZram ? 'pswpout' : 'zswpout'),
    poolLoads,
    diskReads: swapReads + filePages,
    diskWrites: isZram ? 0 : extra('pswpout'),
    diskWaits:
      (swapFaults * swapReads) / Math.max(1, swappedIn) +
      Math.max(fileFaults, filePages / FILE_WINDOW_PAGES),
  };
}

/** What that costs on the machine. Reclaim is the program's too, as it is under a cgroup's limit. */
export function secondsOf(paging: Paging, { kernel, swap }: Machine): number {
  const { storeSeconds = 0, loadSeconds = 0, seekSeconds, parallel = 1 } = swap;
  const pageSeconds = PAGE_BYTES / swap.bytesPerSecond;
  return (
    (paging.majorFaults + paging.minorFaults) * kernel.faultSeconds +
    paging.scans * kernel.scanSeconds +
    paging.evictions * kernel.evictSeconds +
    paging.poolStores * storeSeconds +
    paging.poolLoads * loadSeconds +
    paging.diskWaits * seekSeconds +
    paging.diskReads * pageSeconds +
    // Writes overlap, so they go at the disk's full rate.
    paging.diskWrites * Math.max(pageSeconds, seekSeconds / parallel)
  );
}
