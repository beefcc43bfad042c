import type { Starter } from './starter.js';

export const stall: Starter = {
  name: 'brake',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// A stall strategy decides when processes must wait. The MXT paper's stops them all when utilization,
// the share of physical memory in use, passes 0.92. This one slows them down on the way there.
export const brake = defineStrategy({
  slot: 'stall',
  name: 'brake',
  help: 'slow every process down as memory fills',
  parameters: {
    soft: { default: 0.9, unit: 'utilization', help: 'start braking here' },
    hard: { default: 0.92, unit: 'utilization', help: 'stand still here' },
  },
  ascending: ['soft', 'hard'], // A scenario must keep these in order.
  // Where every process stands still. Reports check that this leaves enough memory free.
  stopsAll: ({ hard }) => ({ utilization: hard, spinners: false }),
  // Called once a run. The function that it returns is called at each poll, which is
  // every 10 ms. It gives the share of the time for which a process may run, or {} for no limit.
  create({ soft, hard }) {
    return (view) => {
      if (view.utilization <= soft) return {};
      const speed = Math.max(0, (hard - view.utilization) / (hard - soft));
      return { speed: () => speed };
    };
  },
});

// The slots left out (watermark, zeroing, reclaim, wake) are the paper's.
export default definePolicy({ name: 'my-policy', stall: brake });
`,
  kit: ['testProcess', 'testView'],
  test: `test('brakes to half speed half way between its two levels', () => {
  const decide = startStrategy(brake, { soft: 0.5, hard: 1 });
  assert.deepEqual(decide(testView({ utilization: 0.25 })), {});
  assert.equal(decide(testView({ utilization: 0.75 })).speed?.(testProcess()), 0.5);
});`,
};
