import type { Starter } from './starter.js';

export const stall: Starter = {
  name: 'brake',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// The paper stops every process dead at 0.92. This slows them down on the way there.
export const brake = defineStrategy({
  slot: 'stall',
  name: 'brake',
  help: 'slow every process down as memory fills',
  parameters: {
    soft: { default: 0.9, unit: 'utilization', help: 'start braking here' },
    hard: { default: 0.92, unit: 'utilization', help: 'stand still here' },
  },
  ascending: ['soft', 'hard'],
  stopsAll: ({ hard }) => ({ utilization: hard, spinners: false }),
  // Called once a run. The function that it returns is called at each poll.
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
