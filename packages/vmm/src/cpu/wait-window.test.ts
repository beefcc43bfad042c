import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WaitWindow } from './wait-window.js';

it('is within 10 ms of the worst second, counted millisecond by millisecond', () => {
  const stretches = fc.array(fc.tuple(fc.nat(1500), fc.integer({ min: 1, max: 600 })));
  const property = fc.property(stretches, (pairs) => {
    const window = new WaitWindow();
    const waited = [];
    for (const [running, waiting] of pairs) {
      waited.push(...Array(running).fill(0));
      window.add(waited.length / 1000, (waited.length + waiting) / 1000);
      waited.push(...Array(waiting).fill(1));
    }
    let [sum, most] = [0, 0];
    waited.forEach((each, at) => (most = Math.max(most, (sum += each - (waited[at - 1000] ?? 0)))));
    expect(window.leastProgress).toBeGreaterThan(1 - most / 1000 - 1e-9);
    expect(window.leastProgress).toBeLessThan(1 - most / 1000 + 0.0101);
  });
  fc.assert(property);
});

it('gives 0 for a wait of a second, and keeps no trace of a wait that has not ended', () => {
  const window = new WaitWindow();
  expect(window.leastProgressWith(0.005, 1.005 + 1e-9)).toBe(0);
  expect(window.leastProgressWith(0, 0.25)).toBeCloseTo(0.75, 9);
  expect(window.leastProgress).toBe(1);
});
