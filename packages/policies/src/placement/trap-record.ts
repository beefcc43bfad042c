import type { KernelView, Trap } from '@mxtlab/vmm';

/** The share of the tier that counts as just demoted. */
const NEWEST = 1 / 64;
/** How many traps the averages span. */
const SPAN = 1024;

/** What recent write traps say of the tier. */
export class TrapRecord {
  /** 1 if the pages that promotions push out of DRAM trap as often as the average page; 0 if never. */
  regret = 0;
  private gapSeconds = 0;
  private lastSeconds = 0;

  add({ laterDemotions }: Trap, { usedPages, seconds }: KernelView): void {
    const isNewest = laterDemotions < NEWEST * usedPages;
    this.regret += ((isNewest ? 1 / NEWEST : 0) - this.regret) / SPAN;
    this.gapSeconds += (seconds - this.lastSeconds - this.gapSeconds) / SPAN;
    this.lastSeconds = seconds;
  }

  /** How long each of so many read-only pages would wait for its trap, if all were alike. */
  usualWaitSeconds(readOnlyPages: number): number {
    return this.gapSeconds * readOnlyPages;
  }
}
