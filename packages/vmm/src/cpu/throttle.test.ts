import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Throttle } from './throttle.js';

it('gives the highest speed that was asked for within the delay', () => {
  const requests = fc.array(fc.constantFrom(0, 0.25, 0.5, 1), { maxLength: 30 });
  const property = fc.property(requests, fc.nat(5), (speeds, delay) => {
    const throttle = new Throttle();
    const asked = [...Array(delay).fill(1), ...speeds];
    speeds.forEach((speed, now) => {
      throttle.request(speed, now + delay);
      throttle.advanceTo(now);
      expect(throttle.speed).toBe(Math.max(...asked.slice(now, now + delay + 1)));
    });
  });
  fc.assert(property);
});
