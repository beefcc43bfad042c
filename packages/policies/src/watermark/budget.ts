import { defineStrategy } from '../policy.js';
import { gapParameter } from '../safe-limit.js';
import { aimingAt } from './equation.js';

/** It is for speed alone: `budget`'s placement keeps the device safe however late this comes. */
export const budgetWatermark = defineStrategy({
  slot: 'watermark',
  name: 'budget',
  help: 'for a tier: as paper, with a higher target that leaves room for one L3 of incompressible data and a margin; allocations never wait',
  parameters: { gap: gapParameter('the margin for demotions and writable pages, in utilization') },
  create({ gap }, { machine: { exhaustionUtilization, l3Bytes, physicalBytes } }) {
    const target = Math.max(0, exhaustionUtilization - l3Bytes / physicalBytes - gap);
    return aimingAt(target, { limitAllocation: false });
  },
});
