import { defineStrategy } from '../policy.js';

/** The position ratio of Linux's balance_dirty_pages. */
export const proportional = defineStrategy({
  slot: 'stall',
  name: 'proportional',
  help: 'slow all processes more and more as utilization rises from the setpoint to the limit',
  parameters: {
    setpoint: {
      default: 0.9,
      unit: 'utilization',
      help: 'the utilization up to which processes run at full speed',
    },
    limit: {
      default: 0.92,
      unit: 'utilization',
      help: 'the utilization from which no process runs',
    },
  },
  ascending: ['setpoint', 'limit'],
  stopsAll: ({ limit }) => ({ utilization: limit, spinners: false }),
  create:
    ({ setpoint, limit }) =>
    ({ utilization }) => {
      if (utilization <= setpoint) return {};
      const share = Math.max(0, 1 + ((setpoint - utilization) / (limit - setpoint)) ** 3);
      return { speed: () => share };
    },
});
