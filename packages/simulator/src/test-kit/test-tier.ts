import type { Tier } from '@mxtlab/vmm';

export interface TierState {
  /** Default: 0. Each `revokeOldest` takes one away. */
  readonly writablePages?: number;
  /** Default: 256 MiB, half of `testMachine`'s memory. */
  readonly freeBytes?: number;
}

/** The compressed node, for a placement strategy. */
export function testTier({ writablePages = 0, freeBytes = 2 ** 28 }: TierState = {}): Tier {
  return {
    get writablePages() {
      return writablePages;
    },
    freeBytes: () => freeBytes,
    revokeOldest: () => writablePages > 0 && writablePages-- > 0,
    hintNext: () => true,
  };
}
