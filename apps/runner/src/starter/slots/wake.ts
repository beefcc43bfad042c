import type { Starter } from './starter.js';

export const wake: Starter = {
  name: 'paced',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// A wake strategy decides when the policy looks at utilization, the share of physical memory in use.
// The MXT paper's polls every 10 ms on any machine. This one polls more often on a faster one.
export const paced = defineStrategy({
  slot: 'wake',
  name: 'paced',
  help: 'poll before the fastest writer can raise utilization by a step',
  parameters: {
    step: { default: 0.02, unit: 'fraction', help: 'the most that may be missed between polls' },
  },

  // Called once a run. It says when the watermark, zeroing and stall strategies are consulted.
  create({ step }, { machine }) {
    const seconds = (step * machine.physicalBytes) / machine.maxWriteBytesPerSecond;
    return { pollSeconds: Math.max(0.0001, seconds) };
  },
});

// The slots left out are the paper's.
export default definePolicy({ name: 'my-policy', wake: paced });
`,
  kit: [],
  test: `test('polls once for each step that the fastest writer could make', () => {
  const machine = { physicalBytes: 2 ** 30, maxWriteBytesPerSecond: 2 ** 30 };
  assert.deepEqual(startStrategy(paced, { step: 0.25 }, { machine }), { pollSeconds: 0.25 });
});`,
};
