import type { Starter } from './starter.js';

export const reclaim: Starter = {
  name: 'largest',
  policy: `import { definePolicy, defineStrategy } from 'mxtlab';

// A reclaim strategy chooses the pages to evict. Linux 2.2 takes them from each process in turn.
// This one takes them from the largest.
export const largest = defineStrategy({
  slot: 'reclaim',
  name: 'largest',
  help: 'file cache and shared memory first, then the process with most pages',
  parameters: {
    mercy: { default: 64, unit: 'count', help: 'young pages to pass over before one is taken anyway' },
  },

  // Called once a run. The function that it returns is called for each page to evict.
  create({ mercy }) {
    return (view, scanner) => {
      const bySize = view.processes.toSorted((a, b) => b.residentPages - a.residentPages);
      const scans = [
        () => scanner.nextFilePage(),
        () => scanner.nextSharedPage(),
        ...bySize.map((process) => () => scanner.nextProcessPage(process)),
      ];
      for (const next of scans) {
        for (let page = next(), spared = 0; page !== undefined; page = next()) {
          if (!scanner.wasReferenced(page) || spared++ >= mercy) return page;
        }
      }
      return undefined;
    };
  },
});

// The slots left out are the paper's.
export default definePolicy({ name: 'my-policy', reclaim: largest });
`,
  kit: ['testScanner', 'testView'],
  test: `test('evicts the first old page of the largest process', () => {
  const view = testView({ processes: [{ id: 1, residentPages: 1 }, { id: 2, residentPages: 2 }] });
  const pages = [{ owner: 1 }, { owner: 2, referenced: true }, { owner: 2 }];
  assert.equal(startStrategy(largest)(view, testScanner(pages)), 2);
});`,
};
