import type { MemoryController } from '@mxtlab/hw-controller';

/** Booted with `page_poison=1`, Linux fills each page that it frees with this word. */
export const POISON = 0xaaaaaaaa | 0;

const [IN_USE, CLEARED, UNCLEARED] = [0, 1, 2];

/**
 * Carries out the zeroing strategy. The kernel only marks a page as free, and the mark is never
 * stored: behind the controller the page keeps its old content until the strategy has it cleared,
 * or until it is used again. Linux's own `init_on_free` is fixed at boot, and has no backlog.
 */
export class FreePages {
  unzeroedPages = 0;
  private backlogPages = 0;
  private readonly states: Uint8Array;
  /** A stack of every uncleared page, and of some that have been used since. */
  private readonly backlog: number[] = [];
  private readonly inBacklog: Uint8Array;

  constructor(
    private readonly controller: Pick<MemoryController, 'clearPage'>,
    pages: number,
  ) {
    this.states = new Uint8Array(pages);
    this.inBacklog = new Uint8Array(pages);
  }

  /** A page that has held nothing yet. */
  addUnused(page: number): void {
    this.states[page] = CLEARED;
  }

  release(page: number): void {
    if (this.states[page] !== IN_USE) return;
    if (this.unzeroedPages >= this.backlogPages) return this.clear(page);
    this.states[page] = UNCLEARED;
    this.unzeroedPages++;
    if (this.inBacklog[page] === 0) this.backlog.push(page);
    this.inBacklog[page] = 1;
  }

  /** For a page that is written. Says whether it was free, and so now holds zeros. */
  take(page: number): boolean {
    const state = this.states[page];
    if (state === UNCLEARED) this.clear(page);
    this.states[page] = IN_USE;
    return state !== IN_USE;
  }

  /** Clears pages until `mostNow` are left, and later those that are freed beyond `backlogPages`. */
  limit(backlogPages: number, mostNow: number): void {
    this.backlogPages = backlogPages;
    while (this.unzeroedPages > mostNow) {
      const page = this.backlog.pop()!;
      this.inBacklog[page] = 0;
      if (this.states[page] === UNCLEARED) this.clear(page);
    }
  }

  private clear(page: number): void {
    if (this.states[page] === UNCLEARED) this.unzeroedPages--;
    this.states[page] = CLEARED;
    this.controller.clearPage(page);
  }
}
