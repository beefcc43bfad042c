import { defineStrategy } from '../policy.js';
import { belowSafeLimit, gapParameter } from '../safe-limit.js';
import { heldPagesFor } from './equation.js';

export const guardedWatermark = defineStrategy({
  slot: 'watermark',
  name: 'guarded',
  help: "the paper's equation, aimed just below the machine's safe limit",
  parameters: { gap: gapParameter('how far below the safe limit to aim') },
  thresholds: ({ gap }, machine) => ({ target: belowSafeLimit(machine, gap) }),
  create({ gap }, { machine }) {
    const target = belowSafeLimit(machine, gap);
    return (view) =>
      view.utilization <= target
        ? { heldPages: 0 }
        : { heldPages: heldPagesFor(view, target), wakeKswapd: true };
  },
});
