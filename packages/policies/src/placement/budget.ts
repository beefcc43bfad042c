import { defineStrategy } from '../policy.js';
import { Cover } from './cover.js';

/** The share of the tier that counts as just demoted, and how many traps the evidence spans. */
const NEWEST = 1 / 64;
const TRAPS = 1024;

export const budget = defineStrategy({
  slot: 'placement',
  name: 'budget',
  help: 'a fence, until promoting stops paying; then pages are written in place while sectors cover them',
  parameters: {
    thrash: {
      default: 0.5,
      min: 0,
      max: 64,
      tune: [0.1, 2],
      help: 'write in place once the newest pages trap this often, against the average page',
    },
    probe: {
      default: 1 / 16,
      unit: 'fraction',
      help: 'the share of traps that promote even then, which keeps the evidence fresh',
    },
    upkeep: {
      default: 0.05,
      unit: 'fraction',
      tune: [0, 0.3],
      help: "the share of one CPU's time for revoking old rights, so that hot pages trap again",
    },
  },
  create({ thrash, probe, upkeep }, { machine, random }) {
    const cover = new Cover(machine);
    // 1 if what a promotion pushes out of DRAM is written as often as what it brings in.
    let regret = 0;
    let tickedAt = 0;
    return {
      demote: (_, tier) => (cover.take(tier) ? 'read-only' : 'refuse'),
      trap({ laterDemotions }, { usedPages }, tier) {
        regret += ((laterDemotions < NEWEST * usedPages ? 1 / NEWEST : 0) - regret) / TRAPS;
        return regret >= thrash && random() >= probe && cover.take(tier) ? 'stay' : 'promote';
      },
      tick({ seconds }, tier) {
        let left = (upkeep * (seconds - tickedAt)) / (machine.revokeSeconds ?? 0);
        while (left-- >= 1 && tier.revokeOldest());
        tickedAt = seconds;
      },
    };
  },
});
