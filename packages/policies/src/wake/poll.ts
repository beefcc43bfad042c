import { defineStrategy } from '../policy.js';

export const poll = defineStrategy({
  slot: 'wake',
  name: 'poll',
  help: 'read utilization and consult the policy at a fixed period',
  parameters: {
    period: {
      default: 0.01,
      unit: 'seconds',
      min: 1e-4,
      tune: [0.001, 0.05],
      help: 'the time between polls',
    },
  },
  create: ({ period }) => ({ pollSeconds: period }),
});
