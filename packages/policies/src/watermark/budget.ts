import { defineStrategy } from '../policy.js';
import { gapParameter } from '../safe-limit.js';
import { aimingAt } from './equation.js';

/** It is for speed alone: `budget`'s placement keeps the device safe however late this comes. */
export const budgetWatermark = defineStrategy({
  slot: 'watermark',
  name: 'budget',
  help: "the paper's equation, aimed to leave room for the cache and for a writable budget",
  parameters: { gap: gapParameter('the room to keep for demotions and writable pages') },
  create({ gap }, { machine: { exhaustionUtilization, l3Bytes, physicalBytes } }) {
    const target = Math.max(0, exhaustionUtilization - l3Bytes / physicalBytes - gap);
    return aimingAt(target, { limitAllocation: false });
  },
});
