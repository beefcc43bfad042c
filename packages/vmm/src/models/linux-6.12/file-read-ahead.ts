import type { AddressSpace } from '../../memory/address-space.js';

/**
 * How far a file is read ahead of a reader who takes a page at a time (mm/readahead.c). After
 * `onMiss` or `onMarker`, the window is `pages` from `start`. The use of the page at `marker`
 * starts the next one, so a steady reader need never wait.
 */
export class FileWindow {
  start = 0;
  pages = 0;
  marker = -1;
  /** The page that was last used. */
  previous = -1;

  constructor(
    private readonly space: AddressSpace,
    private readonly mostPages: number,
    /** What the reader is taken to want when it meets another stream's marker. */
    private readonly wantedPages = 1,
  ) {}

  /** A mapped file's read-around, whose last quarter starts with the marker. Says if there is one. */
  around(page: number): boolean {
    const { mostPages } = this;
    const start = Math.max(0, page - (mostPages >> 1));
    return mostPages > 0 && this.open(start, mostPages, start + mostPages - (mostPages >> 2));
  }

  /** Says whether the miss looks like part of a stream. If not, only its own page is read. */
  onMiss(page: number): boolean {
    const { mostPages } = this;
    if (page === 0 || page === this.previous || page === this.previous + 1) {
      const pages = mostPages >= 32 ? 4 : mostPages >= 4 ? 2 : mostPages;
      return this.open(page, pages, page + 1);
    }
    // Cached pages just before it are the trace of a stream that is interleaved with others.
    const cached = this.cachedFrom(page - 1, -1);
    if (cached <= 1) return false;
    const pages = Math.min((cached === page ? 2 * cached : cached) + 1, mostPages);
    return this.open(page, pages, page + pages - 1);
  }

  /** Says whether there is more to read. */
  onMarker(page: number): boolean {
    if (page === this.marker) return this.grow(this.start + this.pages, this.pages);
    const cached = this.cachedFrom(page + 1, 1);
    return cached < this.mostPages && this.grow(page + cached + 1, cached + 1 + this.wantedPages);
  }

  private grow(start: number, from: number): true {
    const { mostPages } = this;
    return this.open(start, Math.min(mostPages, from * (from < mostPages >> 4 ? 4 : 2)), start);
  }

  private open(start: number, pages: number, marker: number): true {
    this.start = start;
    this.pages = pages;
    this.marker = marker;
    return true;
  }

  private cachedFrom(first: number, step: number): number {
    let pages = 0;
    for (let page = first; page >= 0 && pages < this.mostPages; page += step, pages++) {
      if (this.space.entry(page) <= 0) break;
    }
    return pages;
  }
}
