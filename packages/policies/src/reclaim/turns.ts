import type { KernelView, Page, PageScanner, ProcessView } from '@mxtlab/vmm';

/**
 * The rounds of Linux 2.2's swap_out (mm/vmscan.c). Each process has one turn in a round, the
 * largest first, and keeps it until its address scan reaches the end.
 */
export class Turns {
  /** Those that have not had their turn. The last has it now. */
  private waiting: ProcessView[] = [];

  begin({ processes }: KernelView): void {
    this.waiting = processes.toSorted((a, b) => b.residentPages - a.residentPages).reverse();
  }

  /** The next page, young or old, or `undefined` once the round is over. */
  next(scanner: PageScanner): Page | undefined {
    const { waiting } = this;
    while (waiting.length > 0) {
      const page = (scanner.nextPageInTurn ?? scanner.nextProcessPage)(waiting.at(-1)!);
      if (page !== undefined) return page;
      waiting.pop();
    }
    return undefined;
  }
}
