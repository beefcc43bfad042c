import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StallTotal } from './stall-total.js';

it('counts each moment once, in whatever order the stalls come', () => {
  const stall = fc.tuple(fc.nat(300), fc.nat(6));
  const step = fc.tuple(fc.array(stall, { maxLength: 60, size: 'max' }), fc.nat(200));
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const [total, stalled] = [new StallTotal(), new Set()];
      let now = 0;
      for (const [stalls, length] of steps) {
        for (const [delay, seconds] of stalls) {
          total.add(now + delay, now + delay + seconds);
          for (let each = 0; each < seconds; each++) stalled.add(now + delay + each);
        }
        total.settle((now += length));
        expect(total.seconds).toBe([...stalled].filter((second) => second < now).length);
      }
    }),
  );
});

it('takes a stall that goes on as often as it is given', () => {
  const total = new StallTotal();
  for (const now of [3, 5, 9]) {
    total.add(2, now);
    total.settle(now);
  }
  expect(total.seconds).toBe(7);
});
