import type { ProcessView } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';
import { RecentCharges } from './charges.js';
import { spin } from './spin.js';

const { stop, start } = spin.parameters!;

export const offender = defineStrategy({
  slot: 'stall',
  name: 'offender',
  help: 'stop only the process under which utilization has lately grown most',
  parameters: {
    stop,
    start,
    memory: {
      default: 1,
      unit: 'seconds',
      min: 1e-6,
      help: "the time constant with which a process's past growth is forgotten",
    },
  },
  ascending: ['stop', 'start'],
  create({ stop, start, memory }) {
    const charges = new RecentCharges();
    const stopped = new Set<ProcessView>();
    let stalling = false;
    let lastSeconds = 0;
    return (view) => {
      // Nothing is forgotten during a stall, or the blame would pass to whoever still runs.
      charges.update(view, stalling ? 1 : Math.exp((lastSeconds - view.seconds) / memory));
      lastSeconds = view.seconds;
      stalling = stalling ? view.utilization >= stop : view.utilization > start;
      if (!stalling) {
        stopped.clear();
        return {};
      }
      for (const process of view.processes) if (charges.blame(process) === 1) stopped.add(process);
      return { speed: (process) => (stopped.has(process) ? 0 : 1) };
    };
  },
});
