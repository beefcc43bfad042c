/**
 * Linux tells how many of a mapping's pages are lazily freed, and not which. A write takes a page
 * back, so those that did not change are chosen first, and among them those chosen before.
 */
export class LazyPages {
  private chosen = new Set<number>();
  private readonly mappings = new Map<string, { lazyPages: number; ranked: number[][] }>();

  add(page: number, mapping: string, lazyPages: number, hasChanged: boolean): void {
    const known = this.mappings.get(mapping) ?? { lazyPages, ranked: [[], [], []] };
    this.mappings.set(mapping, known);
    known.ranked[hasChanged ? 2 : this.chosen.has(page) ? 0 : 1]!.push(page);
  }

  /** Ends a sample, and gives all its lazily freed pages. */
  settle(): number[] {
    const pages = [...this.mappings.values()].flatMap(({ lazyPages, ranked }) =>
      ranked.flat().slice(0, lazyPages),
    );
    this.mappings.clear();
    this.chosen = new Set(pages);
    return pages;
  }
}
