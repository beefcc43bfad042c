import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Ring } from './ring.js';

it('keeps what an array that drops its oldest item does', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 5 }),
      fc.array(fc.option(fc.nat(), { freq: 3 }), { size: 'medium' }),
      (capacity, steps) => {
        const [ring, buffer] = [new Ring(capacity), []];
        let plain = [];
        for (const item of steps) {
          if (item !== null)
            [buffer[ring.push()], plain] = [item, [...plain, item].slice(-capacity)];
          else if (plain.pop() !== undefined) ring.pop();
          expect(ring.places().map((place) => buffer[place])).toEqual(plain);
        }
      },
    ),
  );
});
