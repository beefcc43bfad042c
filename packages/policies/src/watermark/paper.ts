import { defineStrategy } from '../policy.js';
import { heldPagesFor } from './equation.js';

export const paper = defineStrategy({
  slot: 'watermark',
  name: 'paper',
  help: 'hold as many pages as would bring utilization to the target, if the rest compress as they do now',
  parameters: {
    start: {
      default: 0.85,
      unit: 'utilization',
      tune: [0.7, 0.92],
      help: 'the utilization below which no pages are held',
    },
    target: {
      default: 0.9,
      unit: 'utilization',
      tune: [0.8, 0.95],
      help: 'the utilization to aim for; above it, kswapd is woken at once',
    },
    slope: {
      default: 0,
      min: -0.9,
      max: 10,
      tune: [-0.5, 2],
      help: 'how far the aim drops for each unit of utilization over the target',
    },
  },
  ascending: ['start', 'target'],
  create:
    ({ start, target, slope }) =>
    (view) => {
      const PM = view.utilization;
      if (PM < start) return { heldPages: 0 };
      const PT = target - slope * (PM - target);
      return { heldPages: heldPagesFor(view, PT, PM), wakeKswapd: PM > target };
    },
});
