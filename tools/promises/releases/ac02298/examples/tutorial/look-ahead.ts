// look-ahead.ts
import { definePolicy, defineStrategy } from 'mxtlab';

const early = defineStrategy({
  slot: 'stall',
  name: 'early',
  help: 'signal the spinners when utilization will be too high by the time they wake',
  parameters: {
    stop: { default: 0.9, unit: 'utilization', help: 'let go below this' },
    limit: { default: 0.92, unit: 'utilization', help: 'the level to stay under' },
  },
  ascending: ['stop', 'limit'],
  create({ stop, limit }, { machine }) {
    let last = { seconds: 0, utilization: 0 };
    let spin = false;
    return ({ seconds, utilization }) => {
      const elapsed = seconds - last.seconds;
      const perSecond = elapsed > 0 ? (utilization - last.utilization) / elapsed : 0;
      const expected = utilization + perSecond * machine.spinnerWakeSeconds;
      last = { seconds, utilization };
      spin = utilization >= stop && (spin || expected > limit);
      return { spin };
    };
  },
});

export default definePolicy({ name: 'look-ahead', stall: early });
