import type { KernelView, Page, PageScanner } from '@mxtlab/vmm';

/** Longer than a busy service waits between requests. */
const IDLE_SECONDS = 0.1;

/** The pages of a process that has slept on while others had to fault their pages back in. */
export class Sleepers {
  private refaults = 0;
  private refaultedAt = 0;

  next({ processes, seconds }: KernelView, scanner: PageScanner): Page | undefined {
    let refaults = 0;
    for (const { majorFaults, lastFaultPage } of processes) {
      if (lastFaultPage >= 0) refaults += majorFaults;
    }
    if (refaults > this.refaults) this.refaultedAt = seconds;
    this.refaults = refaults;
    for (const process of processes) {
      const isIdle = (process.asleepSince ?? Infinity) + IDLE_SECONDS < this.refaultedAt;
      const page = isIdle ? scanner.nextProcessPage(process) : undefined;
      if (page !== undefined) return page;
    }
    return undefined;
  }
}
