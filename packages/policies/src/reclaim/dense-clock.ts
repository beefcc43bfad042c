import type { KernelView, MachineFacts, Page, PageScanner } from '@mxtlab/vmm';
import { AnonymousScan } from './anonymous-scan.js';
import { bestOf } from './least-compressible.js';
import type { PageUse } from './page-use.js';

/**
 * An old page with less than this share of the mean page's sectors is not worth its transfers. If
 * the pages taken in its place all come back, that adds at most twice this share to the paging.
 */
const THIN = 0.25;
/** After so many rounds it goes all the same, or dense pages in use would go in its place. */
const ROUNDS_SPARED = 2;

/** Linux's choice of an old page, except that one which would free few sectors is spared a while. */
export class DenseClock {
  private readonly anonymous: AnonymousScan;
  /** By frame. */
  private readonly roundsLeft: Uint8Array;
  /** How many more thin pages to take on trust, since the L3 may be hiding their data. */
  private trustedPages: number;
  private readonly l3Pages: number;
  private given: PageScanner | undefined;
  /** The given scanner, with the referenced bits that `use` keeps. */
  private scanner!: PageScanner;

  constructor(
    machine: MachineFacts,
    private readonly use: PageUse,
    private readonly candidates: number,
  ) {
    this.anonymous = new AnonymousScan(machine);
    this.roundsLeft = new Uint8Array(machine.totalPages);
    this.trustedPages = this.l3Pages = Math.ceil(machine.l3Bytes / machine.pageBytes);
  }

  next(view: KernelView, given: PageScanner): Page | undefined {
    if (given !== this.given) {
      this.given = given;
      this.scanner = Object.assign({}, given, {
        wasReferenced: (page: Page) => this.wasReferenced(page, given),
      });
    }
    const next = () => this.anonymous.next(view, this.scanner);
    // With nothing held it is frames that are short, and any page frees one.
    if (view.heldPages === 0) return next();
    const meanBytes = (view.utilization * view.machine.physicalBytes) / view.usedPages;
    const enough = THIN * meanBytes;
    return bestOf(this.candidates, next, (page) => this.worthOf(page, given, enough), enough);
  }

  private wasReferenced(page: Page, scanner: PageScanner): boolean {
    if (!this.use.wasReferenced(page, scanner)) return false;
    this.roundsLeft[page] = ROUNDS_SPARED;
    return true;
  }

  /** Sector bytes for two transfers. A clean page takes only the one that brings it back. */
  private worthOf(page: Page, scanner: PageScanner, enough: number): number {
    if (this.roundsLeft[page] === 0) return Infinity;
    const worth = scanner.storedBytes(page) * (scanner.isDirty(page) ? 1 : 2);
    if (worth < enough && this.trustedPages === 0) {
      this.roundsLeft[page]!--;
      return worth;
    }
    this.trustedPages = Math.min(this.l3Pages, this.trustedPages + (worth < enough ? -1 : 1));
    return Infinity;
  }
}
