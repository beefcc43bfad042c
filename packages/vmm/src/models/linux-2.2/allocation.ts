import type { Task } from '../../cpu/task.js';
import { Halt } from '../../contract/halt.js';
import { BATCH_PAGES } from '../../paging/reclaimer.js';
import type { ModelParts } from '../kernel-model.js';

/** From when free pages fall to `min` until they are back at `high`, a fault reclaims a batch. */
export function allocation({ clock, swap, disk, pager, home }: ModelParts) {
  const { reclaimer, kswapd } = home;
  const { pool } = home.state;
  return (process: Task): boolean => {
    if (!pool.isLow() && pool.freePages > 0) return true;
    kswapd.wake();
    if (process.owedPages < 0) process.owedPages = BATCH_PAGES;
    while ((process.owedPages > 0 && pool.isBelowHigh) || pool.freePages === 0) {
      if (clock.expired) return false;
      if (pager.queueRoom === 0) return process.awaitDisk(disk.nextToEnd);
      if (reclaimer.reclaimOne()) {
        process.owedPages = Math.max(0, process.owedPages - 1);
        continue;
      }
      const fruitless = process.owedPages === BATCH_PAGES && pool.freePages <= pool.minPages;
      if (pool.freePages > 0 && !(fruitless && swap.isFull)) break;
      if (disk.isIdle) throw new Halt('out-of-memory');
      return process.awaitDisk(disk.nextToEnd);
    }
    return true;
  };
}
