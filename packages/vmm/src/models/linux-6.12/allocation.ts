import type { Task } from '../../cpu/task.js';
import { Halt } from '../../halt.js';
import { BATCH_PAGES } from '../../memory/reclaimer.js';
import type { ModelParts } from '../kernel-model.js';

/** How far a process may run ahead of a kswapd that is at work. */
const LEAD_SECONDS = 250e-6;

/** A kswapd that has failed is left asleep, until an allocation's own reclaim gets somewhere. */
export function wakeKswapdIfLow({ clock, pool, reclaimer, kswapd }: ModelParts): void {
  if (!pool.isBelowLow || reclaimer.hasFailed) return;
  clock.expireBy(clock.seconds + (kswapd.awake ? LEAD_SECONDS : 0));
  kswapd.wake();
}

/** Below `low` an allocation wakes kswapd. At `min` it reclaims batches until it is above that. */
export function allocation(parts: ModelParts): (process: Task) => boolean {
  const { machine, clock, pool, swap, disk, pager, reclaimer } = parts;

  /** With nothing left to reclaim, the pages that a policy holds are given out after all. */
  function lastResort(process: Task): boolean {
    if (!disk.isIdle) return process.awaitDisk(disk.nextToEnd);
    const isShort = pool.freePages <= (swap.isFull ? pool.minPages : machine.bootMinPages);
    if (isShort) throw new Halt('out-of-memory');
    return true;
  }

  return (process) => {
    wakeKswapdIfLow(parts);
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
