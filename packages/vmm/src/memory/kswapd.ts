import type { Foundation } from '../assembly.js';
import type { Node } from './node.js';
import type { Reclaimer } from './reclaimer.js';

/** The paging daemon. Once woken, it reclaims until free pages reach the high watermark. */
export class Kswapd {
  awake = false;
  private queueIsFull = false;

  constructor(
    private readonly parts: Foundation & Pick<Node, 'pool'>,
    private readonly reclaimer: Reclaimer,
  ) {}

  wake(): void {
    if (!this.awake) this.reclaimer.beginRound();
    this.awake = true;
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
