import type { Page, PageScanner, SpaceView } from '@mxtlab/vmm';

/**
 * A scan that swaps in so many times what was out when it began is faulting on pages that were
 * evicted just ahead of it. If it then ends after all, the trail has added little to that cost.
 */
const PATIENCE = 3;

const READ_AHEAD_PAGES = 16;

/** The latest pass upwards through pages of one space that had to be swapped in. */
interface Lap {
  readonly number: number;
  /** How far the lap before got, or -1. */
  readonly reach: number;
  /** What the space had in swap when the lap began. */
  readonly swappedPages: number;
  /** Pages in its unbroken runs before the latest. */
  earlierPages: number;
  /** The first and last page of its latest run. */
  first: number;
  last: number;
}

/** Follows the faults in each space, to tell a loop that does not fit from a scan that passes once. */
export class Laps {
  /** How many laps have begun, over all spaces. */
  count = 0;
  private readonly laps = new WeakMap<SpaceView, Lap>();

  constructor(private readonly runPages: number) {}

  /** The scan is back on ground that it faulted on before, or keeps meeting the clock's victims. */
  isLooping(space: SpaceView): boolean {
    const lap = this.laps.get(space);
    if (!lap) return false;
    const faultedPages = lap.earlierPages + lap.last - lap.first;
    return lap.last <= lap.reach || faultedPages > PATIENCE * lap.swappedPages;
  }

  /** Whether the page was read ahead for a scan of this space, which is about to use it. */
  isJustAhead(page: Page, space: SpaceView, scanner: PageScanner): boolean {
    if (space.sequentialPages < this.runPages) return false;
    for (let ahead = 0; ahead < READ_AHEAD_PAGES; ahead++) {
      if (scanner.pageAt(space, space.lastFaultPage + ahead) === page) return true;
    }
    return false;
  }

  /** If a lap has begun in the space, gives the number of its last one, or 0 if this is its first. */
  follow(space: SpaceView): number | undefined {
    const { lastFaultPage: last, sequentialPages, swappedPages = 0 } = space;
    if (sequentialPages < this.runPages) return undefined;
    const first = last - sequentialPages;
    const lap = this.laps.get(space);
    if (!lap || (first === lap.first ? last : first) < lap.last) {
      const [number, reach] = [++this.count, lap?.last ?? -1];
      this.laps.set(space, { number, reach, swappedPages, earlierPages: 0, first, last });
      return lap?.number ?? 0;
    }
    if (first !== lap.first) lap.earlierPages += lap.last - lap.first;
    lap.first = first;
    lap.last = last;
    return undefined;
  }
}
