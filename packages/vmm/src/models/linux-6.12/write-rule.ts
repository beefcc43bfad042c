import { type FrameTable, UNMAPPED, WRITTEN } from '../../memory/frame-table.js';
import type { Mappings } from '../../memory/mappings.js';
import type { WriteRule } from '../../paging/pager.js';

/** A page is unmapped as its write begins. It then stays in memory until reclaim next comes to it. */
export const writeRule = ({ flags }: FrameTable, mappings: Mappings): WriteRule => ({
  onStart(frame) {
    flags[frame]! |= UNMAPPED;
  },
  onEnd(_, frame) {
    flags[frame]! |= WRITTEN | UNMAPPED;
    mappings.stateOf(frame).lists.makeOldest(frame);
  },
});
