import type { KernelView, Page, PageScanner, SpaceView } from '@mxtlab/vmm';

/** The pages nearest a fault may be in use still. */
const SPARED_PAGES = 2;

export const spacesOf = ({ processes, segments }: KernelView): readonly SpaceView[] =>
  segments?.length ? [...processes, ...segments] : processes;

/**
 * The pages that a process has just swept in from swap. When a sweep does not fit in memory they are the
 * ones it will need last, and those that it only read need no write.
 */
export class ScanTrail {
  private readonly trails = new WeakMap<SpaceView, { faultPage: number; nextPage: number }>();

  constructor(
    private readonly runPages: number,
    private readonly trailPages: number,
  ) {}

  next(
    view: KernelView,
    scanner: PageScanner,
    wanted?: (page: Page, space: SpaceView) => boolean,
  ): Page | undefined {
    for (const space of spacesOf(view)) {
      const { lastFaultPage, sequentialPages } = space;
      let trail = this.trails.get(space);
      // A run that ended before reclaim began says nothing about what is needed next.
      if (!trail) this.trails.set(space, (trail = { faultPage: 0, nextPage: lastFaultPage }));
      if (lastFaultPage < trail.faultPage) trail.nextPage = 0;
      trail.faultPage = lastFaultPage;
      if (sequentialPages < this.runPages) continue;
      const oldest = lastFaultPage - Math.min(sequentialPages, this.trailPages);
      trail.nextPage = Math.max(trail.nextPage, oldest);
      while (trail.nextPage < lastFaultPage - SPARED_PAGES) {
        const page = scanner.pageAt(space, trail.nextPage++);
        if (page !== undefined && (wanted?.(page, space) ?? true)) return page;
      }
    }
    return undefined;
  }
}
