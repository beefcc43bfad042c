import type { KernelView, MachineFacts, Page, PageScanner } from '@mxtlab/vmm';
import { SharedScan } from './shared-scan.js';
import { Turns } from './turns.js';

const BATCH_PAGES = 32;
/** A scan of shared memory covers its pages >> priority, and each failure lowers the priority. */
const FIRST_PRIORITY = 6;

/** Linux 2.2's search of shared memory and then of processes, for one old page at a time. */
export class AnonymousScan {
  private readonly turns = new Turns();
  private readonly shared: SharedScan;
  /** Once shared memory has given nothing, the rest of a batch comes from processes. */
  private leftInBatch = 0;
  private rounds = 0;

  constructor({ totalPages }: MachineFacts) {
    this.shared = new SharedScan(totalPages);
  }

  next(view: KernelView, scanner: PageScanner): Page | undefined {
    for (let priority = FIRST_PRIORITY; priority >= 0; priority--) {
      const page = this.nextInRound(view, scanner, priority);
      if (page !== undefined) return page;
      this.beginRound(view, scanner);
    }
    return undefined;
  }

  private beginRound(view: KernelView, scanner: PageScanner): void {
    // Shared memory has the last turn of a round.
    if (this.rounds++ > 0) this.shared.age(scanner);
    this.turns.begin(view);
    this.leftInBatch = 0;
  }

  /** Gives nothing once every process has had its turn. A young page is spared, and becomes old. */
  private nextInRound(view: KernelView, scanner: PageScanner, priority: number): Page | undefined {
    if (this.leftInBatch === 0) {
      const page = this.shared.next(scanner, Math.max(1, view.sharedPages >> priority));
      if (page !== undefined) return page;
      this.leftInBatch = BATCH_PAGES;
    }
    this.leftInBatch--;
    let page = this.turns.next(scanner);
    while (page !== undefined && scanner.wasReferenced(page)) page = this.turns.next(scanner);
    return page;
  }
}
