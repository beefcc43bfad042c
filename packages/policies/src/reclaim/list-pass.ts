import type { ListScanner, Page, PageKind, PageScanner } from '@mxtlab/vmm';
import { isInactiveLow, KINDS, type Share } from './scan-balance.js';

const BATCH_PAGES = 32;

/** At the old end of the inactive list, a young page is kept once and activated the second time. */
function isCold(page: Page, scanner: PageScanner, lists: ListScanner): boolean {
  const young = scanner.wasReferenced(page) && lists.isMapped(page);
  if (lists.setMarked(page, young) && young) lists.activate(page);
  return !young;
}

function deactivate(lists: ListScanner, kind: PageKind, pages: number): void {
  for (let page = 0; page < pages; page++) lists.deactivateOldest(kind);
}

/** Linux does this on both sides of a pass, even one that scans only files. */
export function ageAnonymous(lists: ListScanner): void {
  if (lists.canSwap() && isInactiveLow(lists, 'anonymous')) {
    deactivate(lists, 'anonymous', BATCH_PAGES);
  }
}

/**
 * One pass of mm/vmscan.c's shrink_lruvec: a share of each list, a batch of each kind in turn.
 * It stops at each victim, and goes on from there when it is next asked.
 */
export class ListPass {
  private turn = 0;
  private isInBatch = false;

  /** `due` is the count of scanned pages that each inactive list is to reach. It outlasts the pass. */
  constructor(
    private readonly left: Readonly<Record<PageKind, Share>>,
    private readonly due: Record<PageKind, number>,
  ) {}

  /** Gives `undefined` once the shares are spent. */
  nextVictim(scanner: PageScanner, lists: ListScanner): Page | undefined {
    while (this.isInBatch || this.turn > 0 || this.hasPagesLeft()) {
      const kind = KINDS[this.turn]!;
      if (!this.isInBatch) this.beginBatch(kind);
      const victim = this.scanInactive(kind, scanner, lists);
      if (victim !== undefined) return victim;
      this.endBatch(kind, lists);
    }
    return undefined;
  }

  /** As in Linux, the active anonymous list alone does not keep a pass going. */
  private hasPagesLeft(): boolean {
    const { anonymous, file } = this.left;
    return anonymous.inactive + file.inactive + file.active > 0;
  }

  private beginBatch(kind: PageKind): void {
    const pages = Math.min(this.left[kind].inactive, BATCH_PAGES);
    this.left[kind].inactive -= pages;
    this.due[kind] += pages;
    this.isInBatch = true;
  }

  private scanInactive(kind: PageKind, scanner: PageScanner, lists: ListScanner): Page | undefined {
    let due = kind === 'file' ? this.due.file : this.due.anonymous;
    while (lists.scannedPages(kind) < due) {
      if (lists.inactivePages(kind) === 0) due = this.due[kind] = lists.scannedPages(kind);
      const page = lists.nextInactive(kind);
      if (page !== undefined && isCold(page, scanner, lists)) return page;
    }
    return undefined;
  }

  private endBatch(kind: PageKind, lists: ListScanner): void {
    const share = this.left[kind];
    const pages = Math.min(share.active, BATCH_PAGES);
    share.active -= pages;
    if (share.mayDeactivate) deactivate(lists, kind, pages);
    this.isInBatch = false;
    this.turn = (this.turn + 1) % KINDS.length;
  }
}
