import { defineStrategy } from '../policy.js';

/** As in Price's compressed RAM service for CXL (2026). */
export const batched = defineStrategy({
  slot: 'zeroing',
  name: 'batched',
  help: 'queue freed pages and clear them on a timer; clear at once when the queue is full',
  parameters: {
    period: {
      default: 1,
      unit: 'seconds',
      min: 1e-4,
      help: 'the time between clearings of the queue',
    },
    queue: { default: 512, unit: 'count', min: 0, help: 'how many pages the queue holds' },
  },
  create({ period, queue }) {
    let sweptPeriods = 0;
    return ({ seconds }) => {
      const periods = Math.floor(seconds / period);
      const sweep = periods > sweptPeriods;
      sweptPeriods = periods;
      return { backlogPages: queue, sweep };
    };
  },
});
