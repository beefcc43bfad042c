import { defineStrategy } from '../policy.js';

/**
 * What every version of Price's cram does (2026). No device's thresholds are published, so these
 * are assumed, and its low-space signal is taken to block demotion with no delay.
 */
export const fence = defineStrategy({
  slot: 'placement',
  name: 'fence',
  help: 'map demoted pages read-only, and promote a page when it is written',
  parameters: {
    resume: {
      default: 0.93,
      unit: 'utilization',
      tune: [0.8, 0.98],
      help: 'the utilization below which demotions start again',
    },
    block: {
      default: 0.95,
      unit: 'utilization',
      tune: [0.8, 0.98],
      help: 'the utilization from which demotions are refused',
    },
  },
  ascending: ['resume', 'block'],
  create({ resume, block }) {
    let isBlocked = false;
    return {
      demote({ utilization }) {
        isBlocked = isBlocked ? utilization > resume : utilization >= block;
        return isBlocked ? 'refuse' : 'read-only';
      },
      trap: () => 'promote',
    };
  },
});
