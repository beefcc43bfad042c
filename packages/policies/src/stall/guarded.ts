import { defineStrategy } from '../policy.js';
import { gapParameter, safeLimit } from '../safe-limit.js';
import { GrowthRates } from './growth-rates.js';

/** Below the limit nobody stops altogether, so that a wrong charge costs speed and not a pause. */
const SLOWEST = 0.01;

export const guardedStall = defineStrategy({
  slot: 'stall',
  name: 'guarded',
  help: "near the machine's safe limit, cap the rate at which each process takes sectors; above it, stop them all",
  parameters: {
    band: gapParameter('how far below the safe limit the slowing starts, in utilization'),
  },
  thresholds: (_, machine) => ({ limit: safeLimit(machine) }),
  stopsAll: (_, machine) => ({ utilization: safeLimit(machine), spinners: false }),
  create({ band }, { machine }) {
    const limit = safeLimit(machine);
    const fastest = machine.maxWriteBytesPerSecond;
    // A change of pace must show well before the fastest writer has crossed the band.
    const growth = new GrowthRates((band * machine.physicalBytes) / fastest / 4);
    return (view) => {
      growth.update(view);
      if (view.utilization > limit) return { speed: () => 0 };
      const room = (limit - view.utilization) / band;
      if (room >= 1) return {};
      const allowed = fastest * room ** 2;
      const rates = view.processes.map((process) => growth.bytesPerSecond(process));
      // Charges are too blurred to rank those who grow, so they are all slowed alike.
      const share = Math.max(SLOWEST, allowed / Math.max(...rates));
      return { speed: (process) => (growth.bytesPerSecond(process) <= allowed ? 1 : share) };
    };
  },
});
