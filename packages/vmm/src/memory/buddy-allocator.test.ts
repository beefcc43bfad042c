import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BuddyAllocator } from './buddy-allocator.js';
import { NO_FRAME } from './frame-ring.js';
import { FrameTable } from './frame-table.js';

it('hands out aligned blocks that never overlap, and merges them all again', () => {
  const steps = fc.array(fc.record({ order: fc.nat(6), free: fc.option(fc.nat(), { freq: 2 }) }), {
    maxLength: 200,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.integer({ min: 512, max: 700 }), steps, (count, requests) => {
      const buddy = new BuddyAllocator(new FrameTable(count));
      const owned = new Uint8Array(count);
      const blocks = [];
      for (const { order, free } of requests) {
        if (free !== null && blocks.length > 0) {
          const [frame, size] = blocks.splice(free % blocks.length, 1)[0];
          buddy.free(frame, size);
          owned.fill(0, frame, frame + 2 ** size);
          continue;
        }
        const frame = buddy.allocate(order);
        if (frame === NO_FRAME) continue;
        expect(frame % 2 ** order).toBe(0);
        expect([...owned.subarray(frame, frame + 2 ** order)]).toEqual(Array(2 ** order).fill(0));
        owned.fill(1, frame, frame + 2 ** order);
        blocks.push([frame, order]);
      }
      expect(buddy.freePages).toBe(owned.filter((taken) => !taken).length);
      for (const [frame, order] of blocks) buddy.free(frame, order);
      expect([buddy.countListed(), buddy.allocate(9)]).toEqual([count, 0]);
    }),
    { numRuns: 50 },
  );
});
