import type { Page, PageScanner } from '@mxtlab/vmm';

/** The rounds that a used page stays mapped for: one finds it young, and the next unmaps it. */
const ROUNDS_MAPPED = 2;

/**
 * Linux 2.2's shm_swap (ipc/shm.c). It looks at a bounded number of pages, and takes only one that
 * no process has mapped. So shared memory ages no faster than private memory does.
 */
export class SharedScan {
  /** By frame: the rounds that it can still go unused before it is unmapped. */
  private readonly roundsLeft: Uint8Array;

  constructor(totalPages: number) {
    this.roundsLeft = new Uint8Array(totalPages);
  }

  /** An unmapped page among the next `most`. */
  next(scanner: PageScanner, most: number): Page | undefined {
    return this.find(scanner, most, (page) => this.roundsLeft[page] === 0);
  }

  /** What one round of the processes' turns does to the segments that they map. */
  age(scanner: PageScanner): void {
    this.find(scanner, Infinity, (page) => {
      if (this.roundsLeft[page]! > 0) this.roundsLeft[page]!--;
      return false;
    });
  }

  /** Looks at no page twice. */
  private find(scanner: PageScanner, most: number, wanted: (page: Page) => boolean) {
    let first: Page | undefined;
    for (let seen = 0; seen < most; seen++) {
      const page = scanner.nextSharedPage();
      if (page === undefined || page === first) break;
      first ??= page;
      if (scanner.wasReferenced(page)) this.roundsLeft[page] = ROUNDS_MAPPED;
      if (wanted(page)) return page;
    }
    return undefined;
  }
}
