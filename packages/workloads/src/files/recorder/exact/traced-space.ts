import type { Kind } from '../../recording/depths.js';
import type { TracedPage, TracedPages } from './traced-pages.js';

/** Pages from `start` up to `end` that show a file or shared memory. */
export interface View {
  readonly start: number;
  readonly end: number;
  readonly object: string;
  /** The object's page that a page of the view shows is its own number plus this. */
  readonly shift: number;
  readonly kind: Kind;
  readonly isShared: boolean;
}

interface Entry {
  readonly page: TracedPage;
  /** A store goes to this very page, whoever else has it. */
  readonly isShared: boolean;
}

/** A traced process's page table, with Linux's rules for sharing and for copying on a write. */
export class TracedSpace {
  private readonly entries = new Map<number, Entry>();
  private views: readonly View[] = [];

  constructor(private readonly pages: TracedPages) {}

  pageAt(place: number): TracedPage | undefined {
    return this.entries.get(place)?.page;
  }

  refer(place: number, isStore: boolean): void {
    const { pages, entries } = this;
    const { page, isShared } = entries.get(place) ?? this.fault(place);
    pages.use(page);
    if (!isStore || isShared || (page.holders === 1 && page.key === undefined)) return;
    pages.release(page);
    const copy = pages.take('anonymous');
    entries.set(place, { page: copy, isShared });
    pages.use(copy);
  }

  map(view: View): void {
    this.views = [...this.views, view];
  }

  unmap(start: number, end: number): void {
    this.discard(start, end);
    this.views = [...this.viewsIn(0, start), ...this.viewsIn(end, Infinity)];
  }

  discard(start: number, end: number): void {
    for (const place of this.placesIn(start, end)) {
      this.pages.release(this.entries.get(place)!.page);
      this.entries.delete(place);
    }
  }

  /** The old range is unmapped afterwards. */
  move(start: number, end: number, to: number): void {
    const by = to - start;
    this.unmap(to, end + by);
    for (const view of this.viewsIn(start, end)) {
      this.map({ ...view, start: view.start + by, end: view.end + by, shift: view.shift - by });
    }
    for (const place of this.placesIn(start, end)) {
      this.entries.set(place + by, this.entries.get(place)!);
      this.entries.delete(place);
    }
  }

  fork(): TracedSpace {
    const child = new TracedSpace(this.pages);
    child.views = this.views;
    for (const [place, entry] of this.entries) {
      child.entries.set(place, entry);
      entry.page.holders++;
    }
    return child;
  }

  /** The pages of a range that no other process has. */
  ownPagesIn(start: number, end: number): number {
    return this.placesIn(start, end).filter((place) => this.pageAt(place)!.holders === 1).length;
  }

  private fault(place: number): Entry {
    const view = this.views.findLast(({ start, end }) => place >= start && place < end);
    const key = view && `${view.object} ${place + view.shift}`;
    const page = this.pages.take(view?.kind ?? 'anonymous', key);
    const entry = { page, isShared: view?.isShared ?? false };
    this.entries.set(place, entry);
    return entry;
  }

  private viewsIn(start: number, end: number): View[] {
    return this.views
      .filter((view) => view.start < end && view.end > start)
      .map((view) => ({
        ...view,
        start: Math.max(start, view.start),
        end: Math.min(end, view.end),
      }));
  }

  private placesIn(start: number, end: number): number[] {
    const { entries } = this;
    if (end - start > entries.size)
      return [...entries.keys()].filter((it) => it >= start && it < end);
    return Array.from({ length: end - start }, (_, at) => start + at).filter((it) =>
      entries.has(it),
    );
  }
}
