import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seededRandom } from '../../../random.js';
import { LruStack } from './lru-stack.js';

it('agrees with a plain list, through removals and the closing of its gaps', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 1500 }), (seed, pages) => {
    const [stack, list, random] = [new LruStack(), [], seededRandom(seed)];
    for (let turn = 0; turn < 3000; turn++) {
      const page = Math.floor(random() * pages);
      const at = list.indexOf(page);
      const found = stack.has(page) ? [stack.depthOf(page), stack.pageAt(at + 1)] : [0, page];
      if (found[0] !== at + 1 || found[1] !== page) expect(found).toEqual([at + 1, page]);
      if (at >= 0) list.splice(at, 1);
      if (random() < 0.1) stack.remove(page);
      else {
        stack.use(page);
        list.unshift(page);
      }
    }
    expect(stack.size).toBe(list.length);
  });
  fc.assert(property, { numRuns: 20 });
});
