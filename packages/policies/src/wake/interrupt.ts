import { defineStrategy } from '../policy.js';
import { poll } from './poll.js';

export const interrupt = defineStrategy({
  slot: 'wake',
  name: 'interrupt',
  help: 'have the hardware interrupt when utilization passes either of two thresholds, and poll often only under pressure',
  parameters: {
    low: {
      default: 0.85,
      unit: 'utilization',
      help: "the utilization of the first interrupt (the paper's SUTLR); above it, the policy is polled",
    },
    high: {
      default: 0.92,
      unit: 'utilization',
      help: "the utilization of the second, non-maskable interrupt (the paper's SUTHR)",
    },
    period: poll.parameters!.period,
  },
  ascending: ['low', 'high'],
  create: ({ low, high, period }) => ({ pollSeconds: period, interrupts: { low, high } }),
});
