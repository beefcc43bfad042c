import type { KernelModel } from '../kernel-model.js';
import { allocation } from './allocation.js';
import { CLUSTER_PAGES, paging } from './read-ahead.js';

/** The paper's kernel. */
export const linux22: KernelModel = {
  watermarks(totalPages) {
    const minPages = Math.min(256, Math.max(10, Math.floor(totalPages / 128)));
    return { minPages, lowPages: 3 * minPages, highPages: 3 * minPages };
  },
  leastIncomingPages: CLUSTER_PAGES,
  // A page's frame is freed as its write ends.
  writeRule: (_, mappings) => ({
    onStart() {},
    onEnd: (space, frame) => mappings.drop(space, frame),
  }),
  // mm/swapfile.c starts each cluster again from the lowest free slot.
  clusterStart: (swap) => swap.freeFrom(0),
  swapFront: (backend) => backend,
  paging,
  allocation,
};
