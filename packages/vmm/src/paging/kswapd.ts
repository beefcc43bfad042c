import type { Pager } from './pager.js';
import type { Foundation } from './foundation.js';
import type { Reclaimer } from './reclaimer.js';
import type { NodeState } from '../memory/node-state.js';

/** How far an allocator may run ahead of a kswapd that is at work. */
const LEAD_SECONDS = 250e-6;

/** The paging daemon. Once woken, it reclaims until free pages reach the high watermark. */
export class Kswapd {
  awake = false;
  private queueIsFull = false;

  constructor(
    private readonly parts: Foundation & NodeState & { readonly pager: Pager },
    private readonly reclaimer: Reclaimer,
  ) {}

  wake(): void {
    if (!this.awake) this.reclaimer.beginRound();
    this.awake = true;
  }

  /** One that has failed is left asleep, until reclaim by other means gets somewhere. */
  wakeIfLow(): void {
    const { clock, pool } = this.parts;
    if (!pool.isBelowLow || this.reclaimer.hasFailed) return;
    clock.expireBy(clock.seconds + (this.awake ? LEAD_SECONDS : 0));
    this.wake();
  }

  /** Works until the clock expires or it must wait. Clearing comes first, as it needs no disk. */
  run(): void {
    const { reclaimer } = this;
    const { clock, pool, disk, pager } = this.parts;
    while (!clock.expired && pool.sweepOne());
    // It refills the queue by halves, so that a process reclaiming for itself also gets a turn.
    this.queueIsFull &&= 2 * pager.queueRoom < disk.queuePages;
    while (!clock.expired) {
      // A pool's own worker is given the same CPU.
      if (!this.queueIsFull && pager.writeBackOne()) continue;
      if (!this.awake) return;
      if (pool.isBelowHigh && reclaimer.freeWrittenPage()) continue;
      this.queueIsFull ||= pager.queueRoom === 0;
      if (pool.isBelowHigh && this.queueIsFull) return;
      this.awake = pool.isBelowHigh && reclaimer.reclaimOne();
    }
  }
}
