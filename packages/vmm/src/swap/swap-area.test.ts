import fc from 'fast-check';
import { expect, it } from 'vitest';
import { linux22 } from '../models/linux-2.2/model.js';
import { SwapArea } from './swap-area.js';

const areaOf = (slots) => new SwapArea(slots, linux22.clusterStart, () => {});
const take = (swap, count) => Array.from({ length: count }, () => swap.take(1, 0));

it('finishes a cluster of 256 before it goes back to the lowest free slot', () => {
  const swap = areaOf(1024);
  take(swap, 254);
  [7, 3].forEach((slot) => swap.release(slot));
  expect(take(swap, 5)).toEqual([254, 255, 3, 7, 256]);
});

it('agrees with a plain search of the slots', () => {
  const step = fc.record({ taken: fc.nat(400), from: fc.nat(899), freed: fc.nat(300) });
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    const swap = areaOf(900);
    const used = Array(900).fill(false);
    let [last, left] = [0, 0];
    for (const { taken, from, freed } of steps) {
      for (let n = 0; n < taken && used.includes(false); n++) {
        const next = left > 0 ? used.indexOf(false, last + 1) : -1;
        [last, left] = next < 0 ? [used.indexOf(false), 255] : [next, left - 1];
        used[last] = true;
        expect(swap.take(1, 0)).toBe(last);
      }
      for (let slot = from; slot < from + freed; slot++) if (used[slot]) swap.release(slot);
      used.fill(false, from, from + freed);
    }
  });
  fc.assert(property, { numRuns: 30 });
});
