import { defineStrategy } from '../policy.js';
import { heldPagesFor } from './equation.js';
import { paper } from './paper.js';

const { start, target } = paper.parameters!;

/** After Franaszek, Heidelberger and Wazlowski, SIGMETRICS 1999. */
export const cacheAware = defineStrategy({
  slot: 'watermark',
  name: 'cache-aware',
  help: 'as paper, but count new data that may still be in the L3 as if it had taken its sectors already',
  parameters: {
    start,
    target,
    decay: {
      default: 0.5,
      unit: 'seconds',
      min: 1e-6,
      help: 'the time constant with which new data is taken to leave the L3',
    },
  },
  ascending: ['start', 'target'],
  create({ start, target, decay }, { machine }) {
    const { pageBytes, physicalBytes, l3Bytes } = machine;
    let last: { seconds: number; allocatedPages: number; utilization: number } | undefined;
    let cachedBytes = 0;
    return (view) => {
      const { seconds, allocatedPages, utilization } = view;
      last ??= { seconds, allocatedPages, utilization };
      const allocated = (allocatedPages - last.allocatedPages) * pageBytes;
      // Stores are invisible, but each line that they push out has been replaced by a new one.
      const written = (utilization - last.utilization) * physicalBytes;
      cachedBytes *= Math.exp((last.seconds - seconds) / decay);
      cachedBytes = Math.min(l3Bytes, cachedBytes + Math.max(allocated, written));
      last = { seconds, allocatedPages, utilization };
      const PM = utilization + (cachedBytes + view.incomingPages * pageBytes) / physicalBytes;
      if (PM < start) return { heldPages: 0 };
      return { heldPages: heldPagesFor(view, target, PM), wakeKswapd: PM > target };
    };
  },
});
