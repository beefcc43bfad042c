import type { Starter } from './starter.js';

export const zeroing: Starter = {
  name: 'lazy',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// A zeroing strategy decides when freed pages are cleared. Until then their old content still takes
// physical memory. The MXT paper's clears each page as it is freed. This one puts that off while
// utilization, the share of physical memory in use, is low.
export const lazy = defineStrategy({
  slot: 'zeroing',
  name: 'lazy',
  help: 'let freed pages keep their content, and clear them all once memory fills',
  parameters: {
    level: { default: 0.7, unit: 'utilization', help: 'clear everything above this' },
    backlog: { default: 256, unit: 'count', help: 'pages that may wait below it' },
  },

  // Called once a run. The function that it returns is called at each poll.
  create({ level, backlog }, { probe }) {
    const showWaiting = probe('waiting pages'); // It is plotted under the timeline.
    return ({ utilization, unzeroedPages }) => {
      showWaiting(unzeroedPages);
      return utilization > level ? { backlogPages: 0, sweep: true } : { backlogPages: backlog };
    };
  },
});

// The slots left out are the paper's.
export default definePolicy({ name: 'my-policy', zeroing: lazy });
`,
  kit: ['testView'],
  test: `test('lets pages wait below its level, and sweeps above it', () => {
  const decide = startStrategy(lazy, { level: 0.7, backlog: 8 });
  assert.deepEqual(decide(testView({ utilization: 0.6 })), { backlogPages: 8 });
  assert.deepEqual(decide(testView({ utilization: 0.8 })), { backlogPages: 0, sweep: true });
});`,
};
