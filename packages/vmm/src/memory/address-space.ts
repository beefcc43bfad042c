import { DIRECTORY_SHIFT, Residence } from './residence.js';

/** Puts a line's first content into an L3 slot. */
export type Origin = (line: number, slot: number) => void;

export interface FileBacking {
  /** Its length on the disk at the start. Later pages begin as zeros. */
  readonly pages: number;
  readonly readAheadPages: number;
  /** It is reached through faults, and not through `read` and `write`. */
  readonly mapped?: boolean;
}

/** Faults this close together still count as one ascending run. */
const RUN_GAP_PAGES = 64;

/** The pages of a process, a shared segment or a file. */
export class AddressSpace {
  /**
   * For each page: 1 + its frame; or 0 if it still has its first content; or -1 - the place of
   * its copy, which is a swap slot, or for a file the page's own number.
   */
  table = new Int32Array(0);
  /** By node. */
  readonly residences: readonly Residence[];
  /** Pages that are only in their copies. */
  swappedPages = 0;
  lastFaultPage = -1;
  sequentialPages = 0;
  /** For each page that was evicted, what `PageLists` noted of it then. Otherwise 0. */
  private shadows = new Int32Array(0);
  /** Hears of each lazily freed page whose content is lost. */
  onLoss: ((page: number) => void) | undefined;
  /** With an origin: 1 for each such page, which starts again as zeros. */
  private lost = new Uint8Array(0);

  constructor(
    readonly id: number,
    readonly origin?: Origin,
    readonly file?: FileBacking,
    nodes = 1,
  ) {
    this.residences = Array.from({ length: nodes }, () => new Residence());
  }

  entry(page: number): number {
    return page < this.table.length ? this.table[page]! : 0;
  }

  map(page: number, frame: number): void {
    if (page >= this.table.length) this.grow(page);
    if (this.table[page]! < 0) this.swappedPages--;
    this.table[page] = frame + 1;
  }

  unmap(page: number, entry: number): void {
    if (entry < 0) this.swappedPages++;
    this.table[page] = entry;
  }

  /** What a page of anonymous memory that has no entry holds, unless that is zeros. */
  originOf(page: number): Origin | undefined {
    return page < this.lost.length && this.lost[page] === 1 ? undefined : this.origin;
  }

  loseContent(page: number): void {
    this.onLoss?.(page);
    if (!this.origin) return;
    const { lost } = this;
    if (page >= lost.length) (this.lost = new Uint8Array(this.table.length)).set(lost);
    this.lost[page] = 1;
  }

  restoreOrigin(page: number): void {
    if (page < this.lost.length) this.lost[page] = 0;
  }

  setShadow(page: number, shadow: number): void {
    const { shadows } = this;
    if (page >= shadows.length) (this.shadows = new Int32Array(this.table.length)).set(shadows);
    this.shadows[page] = shadow;
  }

  takeShadow(page: number): number {
    if (page >= this.shadows.length) return 0;
    const shadow = this.shadows[page]!;
    this.shadows[page] = 0;
    return shadow;
  }

  noteFault(page: number): void {
    const stride = page - this.lastFaultPage;
    const ascends = stride >= 0 && stride <= RUN_GAP_PAGES;
    this.sequentialPages = ascends ? this.sequentialPages + stride : 0;
    this.lastFaultPage = page;
  }

  private grow(page: number): void {
    const { table } = this;
    const stretches = Math.max(
      2 * (table.length >> DIRECTORY_SHIFT),
      (page >> DIRECTORY_SHIFT) + 1,
    );
    (this.table = new Int32Array(stretches << DIRECTORY_SHIFT)).set(table);
    for (const residence of this.residences) residence.grow(stretches);
  }
}
