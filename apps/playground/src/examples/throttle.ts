export const throttle = `import { definePolicy, defineStrategy } from 'mxtlab';

// The paper stops every program at once. This lets them
// run for a smaller share of the time as memory fills.
const ease = defineStrategy({
  slot: 'stall',
  name: 'ease',
  help: 'slow programs down between two levels',
  parameters: {
    from: {
      default: 0.9,
      unit: 'utilization',
      help: 'full speed up to here',
    },
    to: {
      default: 0.93,
      unit: 'utilization',
      help: 'no program runs from here',
    },
  },
  create:
    ({ from, to }) =>
    ({ utilization }) => {
      const share = (to - utilization) / (to - from);
      const speed = Math.min(1, Math.max(0, share));
      return { speed: () => speed };
    },
});

export default definePolicy({
  name: 'throttle',
  stall: ease,
});
`;
