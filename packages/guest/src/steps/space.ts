import type { Content } from '@mxtlab/workloads';

/** A process's own memory or a region: where its lines are in the guest, and what they should hold. */
export class Space {
  /** The processes that have used it, and whether any wrote. */
  readonly users = new Set<number>();
  isWritten = false;
  touchedPages = 0;
  /** For each line, 1 + the id last written, or 0 for its first content. */
  private written = new Int32Array(0);
  private touched = new Uint8Array(0);
  /** For each line, 1 if it was lazily freed and has not been written since. */
  private lazy = new Uint8Array(0);

  constructor(
    /** One of `SPACE`. */
    readonly kind: number,
    readonly placeOf: (line: number) => number = (line) => line,
    private readonly content?: Content,
    private readonly contentLines = Infinity,
  ) {}

  expected(line: number): number {
    const { content, written } = this;
    if (line < written.length && written[line]! > 0) return written[line]! - 1;
    return content && line < this.contentLines ? content[line % content.length]! : 0;
  }

  /** Whether Linux is free to have put zeros in the place of what is expected. */
  isLazy(line: number): boolean {
    return line < this.lazy.length && this.lazy[line] === 1;
  }

  store(line: number, id: number): void {
    const { written } = this;
    if (line >= written.length) (this.written = new Int32Array(2 * line + 1)).set(written);
    this.written[line] = id + 1;
    if (line < this.lazy.length) this.lazy[line] = 0;
    this.isWritten = true;
  }

  /** Says whether this is the page's first use. */
  touch(page: number): boolean {
    const { touched } = this;
    if (page >= touched.length) (this.touched = new Uint8Array(2 * page + 1)).set(touched);
    if (this.touched[page] === 1) return false;
    this.touched[page] = 1;
    this.touchedPages++;
    return true;
  }

  free(page: number, pages: number, linesPerPage: number): void {
    this.written.fill(0, page * linesPerPage, (page + pages) * linesPerPage);
    this.lazy.fill(0, page * linesPerPage, (page + pages) * linesPerPage);
    this.touched.fill(0, page, page + pages);
  }

  freeLazily(page: number, pages: number, linesPerPage: number): void {
    const { lazy, touched } = this;
    const lines = touched.length * linesPerPage;
    if (lazy.length < lines) (this.lazy = new Uint8Array(lines)).set(lazy);
    for (let each = page; each < Math.min(page + pages, touched.length); each++) {
      this.lazy.fill(touched[each]!, each * linesPerPage, (each + 1) * linesPerPage);
    }
  }
}
