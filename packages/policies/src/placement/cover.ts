import type { MachineFacts, Tier } from '@mxtlab/vmm';

/** Rights taken back between two looks at the device. */
const BATCH_PAGES = 32;

/**
 * Keeps free sectors for the worst that can happen if the kernel never runs again: each dirty line
 * of the cache and each writable page grows by its whole size. Only a demotion or a new right to
 * write adds to that, by a page at most, so each must first be covered. Nothing more is kept, so in
 * that worst case the last sector is taken, and no write asks for another.
 */
export class Cover {
  /** What the latest look showed to be spare, less what has been covered since. */
  private sparePages = 0;

  /** `hostBytes` is what writes that have yet to reach the device may add to pages with no right. */
  constructor(
    private readonly machine: MachineFacts,
    private readonly hostBytes = 0,
  ) {}

  /** Covers one more page, revoking others' rights if it must. Says whether it could. */
  take(tier: Tier): boolean {
    const { l3Bytes, pageBytes } = this.machine;
    while (this.sparePages < 1) {
      // A revoked page may have grown meanwhile, so what it frees shows only in a new look.
      const spareBytes = tier.freeBytes() - l3Bytes - this.hostBytes;
      this.sparePages = Math.floor(spareBytes / pageBytes) - tier.writablePages;
      if (this.sparePages >= 1) break;
      if (tier.writablePages === 0) return false;
      for (let page = 0; page < BATCH_PAGES; page++) tier.revokeOldest();
    }
    this.sparePages--;
    return true;
  }
}
