import { defineStrategy } from '../policy.js';

export const underPressure = defineStrategy({
  slot: 'zeroing',
  name: 'under-pressure',
  help: 'leave freed pages alone until utilization is high, then clear them all',
  parameters: {
    start: {
      default: 0.85,
      unit: 'utilization',
      help: 'the utilization from which free pages are cleared',
    },
  },
  create:
    ({ start }) =>
    ({ utilization }) =>
      utilization < start ? { backlogPages: Infinity } : { backlogPages: 0, sweep: true },
});
