import type { Task } from '../../cpu/task.js';
import { Halt } from '../../contract/halt.js';
import { BATCH_PAGES } from '../../paging/reclaimer.js';
import type { ModelParts } from '../kernel-model.js';

/** Below `low` an allocation wakes kswapd. At `min` it reclaims batches until it is above that. */
export function allocation(parts: ModelParts): (process: Task) => boolean {
  const { clock, swap, disk, pager } = parts;
  const { reclaimer, kswapd } = parts.home;
  const { machine, pool } = parts.home.state;

  /** With nothing left to reclaim, the pages that a policy holds are given out after all. */
  function lastResort(process: Task): boolean {
    if (!disk.isIdle) return process.awaitDisk(disk.nextToEnd);
    const isShort = pool.freePages <= (swap.isFull ? pool.minPages : machine.bootMinPages);
    if (isShort) throw new Halt('out-of-memory');
    return true;
  }

  return (process) => {
    kswapd.wakeIfLow();
    while (pool.freePages <= pool.minPages || (process.owedPages > 0 && pool.isBelowHigh)) {
      if (clock.expired) return false;
      if (process.owedPages <= 0) {
        process.owedPages = BATCH_PAGES;
        reclaimer.beginRound();
      }
      if (!reclaimer.freeWrittenPage()) {
        if (pager.queueRoom === 0) return process.awaitDisk(disk.nextToEnd);
        if (!reclaimer.reclaimOne()) return pool.freePages > pool.minPages || lastResort(process);
      }
      process.owedPages--;
    }
    return true;
  };
}
