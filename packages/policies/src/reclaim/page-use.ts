import type { Page, PageScanner } from '@mxtlab/vmm';

/** The referenced bits, kept so that a search for cold pages does not age them for the clock. */
export class PageUse {
  /** What a page that is found in use is stamped with. */
  epoch = 0;
  /** By frame. */
  private readonly usedIn: Int32Array;
  private readonly young: Uint8Array;

  constructor(totalPages: number) {
    this.usedIn = new Int32Array(totalPages);
    this.young = new Uint8Array(totalPages);
  }

  /** The epoch in which the page was last found in use. */
  lastUsed(page: Page, scanner: PageScanner): number {
    if (scanner.wasReferenced(page)) {
      this.usedIn[page] = this.epoch;
      this.young[page] = 1;
    }
    return this.usedIn[page]!;
  }

  /** Whether it was used since the clock last asked. */
  wasReferenced(page: Page, scanner: PageScanner): boolean {
    this.lastUsed(page, scanner);
    const young = this.young[page] === 1;
    this.young[page] = 0;
    return young;
  }

  /** What is next read ahead into this frame is old to the clock, but has not been idle. */
  forget(page: Page): void {
    this.usedIn[page] = this.epoch;
    this.young[page] = 0;
  }
}
