import type { KernelView, Page, PageScanner } from '@mxtlab/vmm';
import type { Laps } from './laps.js';
import type { PageUse } from './page-use.js';
import { spacesOf } from './scan-trail.js';

/** A hand that goes round the pages of one process, or of shared memory. */
interface Stretch {
  readonly next: () => Page | undefined;
  pagesLeft: number;
  /** The first page that it left in place. With swap full, it comes back to that early. */
  kept?: Page;
}

/**
 * Finds the pages that are colder than a loop's trail. When a scan comes round and faults again,
 * any page that went unused for that whole lap is needed later than the trail is.
 */
export class ColderPages {
  /** What the present search has still to look at. It looks at each page once. */
  private stretches: Stretch[] = [];
  /** A page is colder if it was last found in use before this epoch. */
  private before = 0;

  constructor(
    private readonly laps: Laps,
    private readonly use: PageUse,
  ) {}

  next(view: KernelView, scanner: PageScanner): Page | undefined {
    for (const space of spacesOf(view)) {
      const lapBefore = this.laps.follow(space);
      if (lapBefore === undefined) continue;
      // On a first lap nothing is known to be colder, and the search only takes note of use.
      this.before = lapBefore;
      if (this.stretches.length === 0) this.begin(view, scanner);
    }
    const page = this.search(scanner);
    this.use.epoch = this.laps.count;
    return page;
  }

  private begin({ processes, sharedPages }: KernelView, scanner: PageScanner): void {
    this.stretches = [
      ...processes.map((process) => ({
        next: () => scanner.nextProcessPage(process),
        pagesLeft: process.residentPages,
      })),
      { next: scanner.nextSharedPage, pagesLeft: sharedPages },
    ];
  }

  private search(scanner: PageScanner): Page | undefined {
    const { stretches } = this;
    while (stretches.length > 0) {
      const stretch = stretches.at(-1)!;
      const page = stretch.pagesLeft-- > 0 ? stretch.next() : undefined;
      if (page === undefined || page === stretch.kept) stretches.pop();
      else if (this.use.lastUsed(page, scanner) < this.before) return page;
      else stretch.kept ??= page;
    }
    return undefined;
  }
}
