export const fromScratch = `import { definePolicy, defineStrategy } from 'mxtlab';

// Every 10 ms, each strategy is shown what the kernel
// knows, and answers with a decision.
const hold = defineStrategy({
  slot: 'watermark',
  name: 'hold',
  help: 'keep pages free, to aim at 0.90',
  create: () => (view) => {
    const { utilization, usedPages, machine } = view;
    if (utilization < 0.85) return { heldPages: 0 };
    // So many pages would fit if they compressed alike.
    const fit = Math.floor((usedPages * 0.9) / utilization);
    const free = machine.totalPages - fit;
    return {
      heldPages: Math.max(0, free - machine.bootHighPages),
      wakeKswapd: utilization > 0.9,
    };
  },
});

const halt = defineStrategy({
  slot: 'stall',
  name: 'halt',
  help: 'stop programs above 0.92, until below 0.90',
  create() {
    let spin = false;
    return ({ utilization }) => {
      spin = spin ? utilization >= 0.9 : utilization > 0.92;
      return { spin };
    };
  },
});

export default definePolicy({
  name: 'from-scratch',
  watermark: hold,
  zeroing: 'on-free',
  stall: halt,
});
`;
