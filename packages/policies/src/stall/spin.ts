import { defineStrategy } from '../policy.js';

export const spin = defineStrategy({
  slot: 'stall',
  name: 'spin',
  help: 'stop all processes by running a busy kernel thread (a spinner) on each CPU',
  parameters: {
    stop: {
      default: 0.9,
      unit: 'utilization',
      tune: [0.8, 0.96],
      help: 'the utilization below which the stall ends',
    },
    start: {
      default: 0.92,
      unit: 'utilization',
      tune: [0.8, 0.96],
      help: 'the utilization above which the stall starts',
    },
  },
  ascending: ['stop', 'start'],
  stopsAll: ({ start }) => ({ utilization: start, spinners: true }),
  create({ stop, start }) {
    let spinning = false;
    return ({ utilization }) => {
      spinning = spinning ? utilization >= stop : utilization > start;
      return { spin: spinning };
    };
  },
});
