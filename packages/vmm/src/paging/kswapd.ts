import type { Clock } from '../cpu/clock.js';
import type { Pressure } from '../cpu/pressure.js';
import type { FreePool } from '../memory/free-pool.js';
import type { Disk } from '../swap/disk.js';
import type { Pager } from './pager.js';
import type { Reclaimer } from './reclaimer.js';

/** How far an allocator may run ahead of a kswapd that is at work. */
const LEAD_SECONDS = 250e-6;

interface Parts {
  readonly clock: Clock;
  readonly pressure: Pressure;
  readonly pool: FreePool;
  readonly disk: Disk;
  readonly pager: Pager;
  readonly reclaimer: Reclaimer;
  /** Whether whoever wakes it keeps the CPU until the end of their turn. */
  readonly waitsItsTurn: boolean;
}

/** The paging daemon. Once woken, it reclaims until free pages reach the high watermark. */
export class Kswapd {
  awake = false;
  /** Infinity while it sleeps. */
  awakeSince = Infinity;
  /** In Linux's tiering mode it goes on to the `promo` watermark, which leaves room for promotions. */
  isTiering = false;
  private queueIsFull = false;

  constructor(private readonly parts: Parts) {}

  wake(): void {
    if (this.awake) return;
    this.parts.reclaimer.beginRound();
    this.awake = true;
    this.awakeSince = this.parts.clock.seconds;
  }

  wakeIfLow(): void {
    if (this.parts.pool.isBelowLow) this.wakeUnlessFailed();
  }

  /** One that has failed is left asleep, until reclaim by other means gets somewhere. */
  wakeUnlessFailed(): void {
    const { clock, reclaimer, waitsItsTurn } = this.parts;
    if (reclaimer.hasFailed) return;
    if (!waitsItsTurn) clock.expireBy(clock.seconds + (this.awake ? LEAD_SECONDS : 0));
    this.wake();
  }

  /** Works until the clock expires or it must wait. Clearing comes first, as it needs no disk. */
  run(): void {
    const { clock, pool, disk, pager, reclaimer } = this.parts;
    while (!clock.expired && pool.sweepOne());
    // It refills the queue by halves, so that a process reclaiming for itself also gets a turn.
    this.queueIsFull &&= 2 * pager.queueRoom < disk.queuePages;
    while (this.awake && !clock.expired) {
      if (this.hasWork && reclaimer.freeWrittenPage()) continue;
      this.queueIsFull ||= pager.queueRoom === 0;
      if (this.hasWork && this.queueIsFull) return;
      if (!this.hasWork || !reclaimer.reclaimOne()) this.sleep();
    }
  }

  private get hasWork(): boolean {
    const { pool } = this.parts;
    return this.isTiering ? pool.isBelowPromo : pool.isBelowHigh;
  }

  private sleep(): void {
    const { clock, pressure } = this.parts;
    pressure.memory.add(this.awakeSince, clock.seconds);
    this.awake = false;
    this.awakeSince = Infinity;
  }
}
