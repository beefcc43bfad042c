export const earlyStall = `import { definePolicy, defineStrategy } from 'mxtlab';

// A stall takes a while to start, and memory fills
// meanwhile. This one looks that far ahead.
// Try it with a stall delay of 50 ms.
const early = defineStrategy({
  slot: 'stall',
  name: 'early',
  help: 'stall if utilization is about to pass 0.92',
  create(_, { machine, probe }) {
    const plot = probe('expected'); // Gets its own panel.
    const delay = machine.spinnerWakeSeconds;
    let last = { seconds: 0, utilization: 0 };
    let spin = false;
    return ({ seconds, utilization }) => {
      const elapsed = seconds - last.seconds;
      const rise = utilization - last.utilization;
      const rate = elapsed > 0 ? rise / elapsed : 0;
      const soon = utilization + rate * delay;
      last = { seconds, utilization };
      plot(soon);
      spin = utilization >= 0.9 && (spin || soon > 0.92);
      return { spin };
    };
  },
});

// The slots that are left out keep the paper's strategies.
export default definePolicy({
  name: 'look-ahead',
  stall: early,
});
`;
