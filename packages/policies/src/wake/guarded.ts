import { defineStrategy } from '../policy.js';
import { belowSafeLimit, gapParameter, safeLimit } from '../safe-limit.js';

export const guardedWake = defineStrategy({
  slot: 'wake',
  name: 'guarded',
  help: "interrupt at the machine's safe limit, and poll fast from a little below it",
  parameters: {
    gap: gapParameter('how far below the safe limit the fast polling starts, in utilization'),
  },
  create({ gap }, { machine }) {
    const crossingSeconds = (gap * machine.physicalBytes) / machine.maxWriteBytesPerSecond;
    return {
      pollSeconds: Math.min(0.01, Math.max(5e-4, crossingSeconds / 4)),
      interrupts: { low: belowSafeLimit(machine, gap), high: safeLimit(machine) },
    };
  },
});
