import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { KernelModel } from '../kernel-model.js';
import { allocation } from './allocation.js';
import { paging } from './paging.js';
import { writeRule } from './write-rule.js';
import { withZeroMap } from './zero-map.js';

const PAGE_KIB = PAGE_BYTES / 1024;

/** Linux 6.12 with its two lists: MGLRU and huge pages off, one zone, and no memory cgroup. */
export const linux612: KernelModel = {
  // mm/page_alloc.c
  watermarks(totalPages) {
    const minKiB = Math.min(262_144, Math.max(128, Math.sqrt(16 * totalPages * PAGE_KIB)));
    const minPages = Math.floor(minKiB / PAGE_KIB);
    const gap = Math.max(minPages >> 2, Math.floor(totalPages / 1000));
    return { minPages, lowPages: minPages + gap, highPages: minPages + 2 * gap };
  },
  // Two windows of a file's read-ahead, at Linux's default of 128 KiB.
  leastIncomingPages: 64,
  writeRule,
  // mm/swapfile.c takes a cluster that is wholly free, while there is one.
  clusterStart: (swap) => swap.firstFreeCluster() ?? swap.freeFrom(0),
  swapFront: withZeroMap,
  paging,
  allocation,
};
