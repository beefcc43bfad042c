import { defineStrategy } from '../policy.js';
import { Cover } from './cover.js';
import { TrapRecord } from './trap-record.js';

export const budget = defineStrategy({
  slot: 'placement',
  name: 'budget',
  help: 'start as fence does; if pages then keep moving back and forth, let them be written on the tier, as long as the free sectors could hold them uncompressed',
  parameters: {
    thrash: {
      default: 0.5,
      min: 0,
      max: 64,
      tune: [0.1, 2],
      help: 'start to allow writes on the tier once newly demoted pages take write faults this many times as often as the average page',
    },
    hot: {
      default: 1 / 16,
      unit: 'fraction',
      help: 'still promote a page that is written unusually soon: within this share of the time that a read-only page usually goes unwritten',
    },
    upkeep: {
      default: 0.25,
      unit: 'fraction',
      tune: [0, 0.5],
      help: "the share of one CPU's time for making writable pages read-only again, so that often written ones are noticed",
    },
    hostCache: {
      default: 0,
      unit: 'bytes',
      // The model has no such cache, so a search would see only its cost, and must leave it alone.
      tune: [0, 0],
      help: "room to keep for writes that are still in the CPUs' caches when a page turns read-only",
    },
  },
  create({ thrash, hot, upkeep, hostCache }, { machine }) {
    const cover = new Cover(machine, hostCache);
    const traps = new TrapRecord();
    let tickedAt = 0;
    return {
      demote: (_, tier) => (cover.take(tier) ? 'read-only' : 'refuse'),
      trap(trap, view, tier) {
        traps.add(trap, view);
        const usualSeconds = traps.usualWaitSeconds(view.usedPages - tier.writablePages);
        const pays = traps.regret < thrash || trap.waitedSeconds < hot * usualSeconds;
        return !pays && cover.take(tier) ? 'stay' : 'promote';
      },
      tick({ seconds }, tier) {
        let left = (upkeep * (seconds - tickedAt)) / (machine.revokeSeconds ?? 0);
        while (left-- >= 1 && tier.revokeOldest());
        tickedAt = seconds;
      },
    };
  },
});
