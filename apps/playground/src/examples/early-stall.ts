export const earlyStall = `import { definePolicy, defineStrategy } from 'mxtlab';

// A stall takes a while to start, and memory fills
// meanwhile. This one looks that far ahead.
// Try it with a delay of 50 ms.
const early = defineStrategy({
  slot: 'stall',
  name: 'early',
  help: 'stall when 0.92 is about to be passed',
  create(_, { machine, probe }) {
    // A probe is drawn under the timeline.
    const plot = probe('expected utilization');
    const delay = machine.spinnerWakeSeconds;
    let last = { seconds: 0, utilization: 0 };
    let spin = false;
    return ({ seconds, utilization }) => {
      const elapsed = seconds - last.seconds;
      const rise = utilization - last.utilization;
      const rate = elapsed > 0 ? rise / elapsed : 0;
      const more = Math.max(0, rate) * delay;
      const soon = utilization + more;
      last = { seconds, utilization };
      plot(soon);
      spin = soon > (spin ? 0.9 : 0.92);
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
