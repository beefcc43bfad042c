import { defineStrategy } from '../policy.js';
import { belowSafeLimit, gapParameter } from '../safe-limit.js';
import { aimingAt } from './equation.js';

export const guardedWatermark = defineStrategy({
  slot: 'watermark',
  name: 'guarded',
  help: "as paper, with a target just below the machine's safe limit",
  parameters: { gap: gapParameter('how far below the safe limit the target is, in utilization') },
  thresholds: ({ gap }, machine) => ({ target: belowSafeLimit(machine, gap) }),
  create: ({ gap }, { machine }) => aimingAt(belowSafeLimit(machine, gap)),
});
