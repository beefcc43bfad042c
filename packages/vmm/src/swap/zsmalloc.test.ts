import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sizeClassOf } from './size-classes.js';
import { Zsmalloc } from './zsmalloc.js';

function poolOf(pages) {
  const free = Array.from({ length: pages }, (_, frame) => frame);
  const frames = {
    get freePages() {
      return free.length;
    },
    take: () => free.pop(),
    release: (frame) => free.push(frame),
  };
  return { pool: new Zsmalloc(frames, 256), free };
}

it.each([
  [1, 32, 1, 128],
  [24, 32, 1, 128],
  [25, 48, 3, 256],
  [2040, 2048, 1, 2],
  [3624, 3632, 8, 9],
  [3625, 4096, 1, 1],
  [4096, 4096, 1, 1],
])('puts %i B and a handle in the class of %i B: %i pages for %i', (bytes, ...expected) => {
  expect(Object.values(sizeClassOf(bytes))).toEqual(expected);
});

it('frees a chain only with its last object, or by compaction under enough pressure', () => {
  const { pool } = poolOf(100);
  for (let slot = 0; slot < 200; slot++) pool.allocate(slot, 2040);
  expect(pool.allocate(200, 2040)).toBe(false);
  for (let slot = 0; slot < 200; slot += 2) pool.free(slot);
  pool.shrink(2);
  expect(pool.framePages).toBe(100);
  pool.shrink(1);
  expect(pool.framePages).toBe(50);
});

it('compacts to the fewest chains that hold its objects, and gives every frame back', () => {
  const step = fc.record({ slot: fc.nat(150), bytes: fc.constantFrom(700, 1300, 2900, 4000) });
  const property = fc.property(fc.array(step, { minLength: 200, maxLength: 400 }), (steps) => {
    const { pool, free } = poolOf(1000);
    const held = new Map();
    for (const { slot, bytes } of steps) {
      if (held.delete(slot)) pool.free(slot);
      else if (pool.allocate(slot, bytes)) held.set(slot, bytes);
    }
    pool.shrink(0);
    const least = [...new Set(held.values())].map((bytes) => {
      const { chainPages, chainObjects } = sizeClassOf(bytes);
      const objects = [...held.values()].filter((each) => each === bytes).length;
      return chainPages * Math.ceil(objects / chainObjects);
    });
    expect(pool.framePages).toBe(least.reduce((sum, pages) => sum + pages, 0));
    for (const slot of held.keys()) pool.free(slot);
    expect([free.length, new Set(free).size]).toEqual([1000, 1000]);
  });
  fc.assert(property, { numRuns: 30 });
});
