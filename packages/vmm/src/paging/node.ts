import type { KernelView } from '../contract/view.js';
import type { Kswapd } from './kswapd.js';
import type { Reclaimer } from './reclaimer.js';
import type { NodeState } from '../memory/node-state.js';

/**
 * Frames of one kind, DRAM or behind the controller, with all that hands them out and takes them
 * back. The frame table, the address spaces, swap and the disk belong to the whole machine.
 */
export interface Node extends NodeState {
  /** What its strategies see. */
  readonly view: KernelView;
  readonly reclaimer: Reclaimer;
  readonly kswapd: Kswapd;
}
