import type { Starter } from './starter.js';

export const watermark: Starter = {
  name: 'integral',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// A watermark strategy decides how many extra pages the kernel must keep free (heldPages), which
// makes it page out. The MXT paper's aims in one step at a target utilization, the share of physical
// memory in use. This one also adds up the error, and aims lower for as long as that lasts.
export const integral = defineStrategy({
  slot: 'watermark',
  name: 'integral',
  help: "the paper's equation, with an aim that sinks while utilization stays above the target",
  parameters: {
    target: { default: 0.9, unit: 'utilization', help: 'the utilization to hold' },
    gain: { default: 0.5, min: 0, max: 100, help: 'how fast the aim sinks, for each unit of error' },
  },

  // Called once a run. The function that it returns is called at each poll.
  create({ target, gain }, { machine, probe }) {
    const showAim = probe('aim'); // It is plotted under the timeline.
    let [aim, lastSeconds] = [target, 0];
    return ({ seconds, utilization, usedPages }) => {
      aim -= gain * (utilization - target) * (seconds - lastSeconds);
      aim = Math.max(target - 0.1, Math.min(target, aim));
      lastSeconds = seconds;
      showAim(aim);
      if (utilization < aim - 0.05) return { heldPages: 0 };
      const freePages = machine.totalPages - (usedPages * aim) / utilization;
      const heldPages = Math.max(0, Math.ceil(freePages - machine.bootHighPages));
      return { heldPages, wakeKswapd: utilization > aim };
    };
  },
});

// The slots left out are the paper's.
export default definePolicy({ name: 'my-policy', watermark: integral });
`,
  kit: ['testView'],
  test: `test('keeps free the pages that would bring utilization to the target', () => {
  const decide = startStrategy(integral, { target: 0.5 }, { machine: { totalPages: 1000, bootHighPages: 0 } });
  const decision = decide(testView({ utilization: 1, usedPages: 800 }));
  assert.deepEqual(decision, { heldPages: 600, wakeKswapd: true });
});`,
};
