import { defineStrategy } from '../policy.js';
import { heldPagesFor } from './equation.js';

/** The accept threshold of Linux's zswap. */
export const hysteresis = defineStrategy({
  slot: 'watermark',
  name: 'hysteresis',
  help: 'once utilization reaches a cap, make allocations wait and reclaim until it is well below, as zswap does',
  parameters: {
    cap: { default: 0.9, unit: 'utilization', help: 'the utilization from which allocations wait' },
    resume: {
      default: 0.9,
      unit: 'fraction',
      help: 'the share of the cap at which they go on again',
    },
  },
  thresholds: ({ cap, resume }) => ({ resume: cap * resume }),
  create({ cap, resume }) {
    let refusing = false;
    return (view) => {
      refusing = refusing ? view.utilization > cap * resume : view.utilization >= cap;
      return { heldPages: refusing ? heldPagesFor(view, cap * resume) : 0, wakeKswapd: refusing };
    };
  },
});
