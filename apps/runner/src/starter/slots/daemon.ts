import type { Starter } from './starter.js';

export const daemon: Starter = {
  name: 'trim',
  policy: `import { definePolicy, defineStrategy, type PageId } from 'mxtlab';

// A daemon wakes periodically to save memory ahead of need, since Linux reclaims only when memory
// is short. This one pages out what has gone unused, unless too many evicted pages are being
// read back (refaults).
export const trim = defineStrategy({
  slot: 'daemon',
  name: 'trim',
  help: 'page out what several scans have found unused, unless too much is coming back',
  parameters: {
    period: { default: 10, unit: 'seconds', min: 0.001, help: 'time between scans' },
    scans: { default: 6, unit: 'count', min: 1, help: 'a page unused for this many is paged out' },
    returns: { default: 0.02, unit: 'fraction', help: 'the share of memory that may refault a period' },
  },

  // Called once a run. Its tick is called once a period, and the orders are carried out after it.
  create({ period, scans, returns }, { probe }) {
    const unusedScans = new Map<PageId, number>();
    const show = probe('returned');
    let refaults = 0;
    return {
      periodSeconds: period,
      tick(view, memory) {
        const share = (view.refaults - refaults) / view.usedPages;
        refaults = view.refaults;
        show(share);
        memory.scan((page, wasAccessed) => {
          const unused = wasAccessed ? 0 : (unusedScans.get(page) ?? 0) + 1;
          unusedScans.set(page, unused);
          if (unused >= scans && share < returns) memory.pageOut(page);
        });
      },
    };
  },
});

export default definePolicy({ name: 'my-policy', daemon: trim });
`,
  kit: ['testDaemonView', 'testMemory'],
  test: `test('pages out only the page that two scans in a row found unused', () => {
  const [daemon, memory] = [startStrategy(trim, { scans: 2 }), testMemory([{}, {}])];
  daemon.tick(testDaemonView({ seconds: 10 }), memory);
  assert.deepEqual(memory.takeOrders().pageOut, []);
  memory.touch(0);
  daemon.tick(testDaemonView({ seconds: 20 }), memory);
  assert.deepEqual(memory.takeOrders().pageOut, [1]);
});`,
};
