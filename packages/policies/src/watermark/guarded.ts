import { defineStrategy } from '../policy.js';
import { belowSafeLimit, gapParameter } from '../safe-limit.js';
import { aimingAt } from './equation.js';

export const guardedWatermark = defineStrategy({
  slot: 'watermark',
  name: 'guarded',
  help: "the paper's equation, aimed just below the machine's safe limit",
  parameters: { gap: gapParameter('how far below the safe limit to aim') },
  thresholds: ({ gap }, machine) => ({ target: belowSafeLimit(machine, gap) }),
  create: ({ gap }, { machine }) => aimingAt(belowSafeLimit(machine, gap)),
});
