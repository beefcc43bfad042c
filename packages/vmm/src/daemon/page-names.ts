import type { PageId } from '../contract/daemon.js';

const STRETCH_SHIFT = 6;
const WITHIN_STRETCH = (1 << STRETCH_SHIFT) - 1;

/** Numbers the pages of every address space, a stretch at a time, in the order that they are first named. */
export class PageNames {
  /** By space, and then by stretch of it: that stretch's number. */
  private readonly numbers: number[][] = [];
  /** This and the next are by a stretch's number. */
  private readonly spaceIds: number[] = [];
  private readonly firstPages: number[] = [];

  nameOf(spaceId: number, page: number): PageId {
    const numbers = (this.numbers[spaceId] ??= []);
    const stretch = (numbers[page >> STRETCH_SHIFT] ??= this.addStretch(spaceId, page));
    return (stretch << STRETCH_SHIFT) | (page & WITHIN_STRETCH);
  }

  /** Throws unless the number names a page. */
  check(name: PageId): void {
    if (Number.isInteger(name) && name >= 0 && name < this.spaceIds.length << STRETCH_SHIFT) return;
    throw new RangeError(`${String(name)} is not a page: scan and takeSamples give those`);
  }

  spaceIdOf(name: PageId): number {
    return this.spaceIds[name >> STRETCH_SHIFT]!;
  }

  pageOf(name: PageId): number {
    return this.firstPages[name >> STRETCH_SHIFT]! | (name & WITHIN_STRETCH);
  }

  private addStretch(spaceId: number, page: number): number {
    this.firstPages.push(page & ~WITHIN_STRETCH);
    return this.spaceIds.push(spaceId) - 1;
  }
}
