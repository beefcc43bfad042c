import type { KernelView } from '../contract/view.js';
import type { NodeState } from '../memory/node-state.js';
import type { Kswapd } from './kswapd.js';
import type { Reclaimer } from './reclaimer.js';

/**
 * Frames of one kind, DRAM or behind the controller, with all that takes them back. The frame
 * table, the address spaces, swap and the disk belong to the whole machine.
 */
export interface Node {
  readonly state: NodeState;
  /** What its strategies see. */
  readonly view: KernelView;
  readonly reclaimer: Reclaimer;
  readonly kswapd: Kswapd;
}
