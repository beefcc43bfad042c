import type { KernelView } from '../strategy/view.js';
import type { Kswapd } from './kswapd.js';
import type { Reclaimer } from './reclaimer.js';
import type { Zone } from './zone.js';

/**
 * Frames of one kind, DRAM or behind the controller, with all that hands them out and takes them
 * back. The frame table, the address spaces, swap and the disk belong to the whole machine.
 */
export interface Node extends Zone {
  /** What its strategies see. */
  readonly view: KernelView;
  readonly reclaimer: Reclaimer;
  readonly kswapd: Kswapd;
}
