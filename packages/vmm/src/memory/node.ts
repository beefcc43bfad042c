import type { FreePool } from './free-pool.js';
import type { Kswapd } from './kswapd.js';
import type { PageLists } from './page-lists.js';
import type { Reclaimer } from './reclaimer.js';
import type { Scanner } from './scanner.js';

/**
 * Frames of one kind, DRAM or behind the controller, with all that hands them out and takes them
 * back. The frame table, the address spaces, swap and the disk belong to the whole machine.
 */
export interface Node {
  /** Its free frames and its watermarks. */
  readonly pool: FreePool;
  readonly lists: PageLists;
  readonly scanner: Scanner;
  readonly reclaimer: Reclaimer;
  readonly kswapd: Kswapd;
}
