import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { programs } from './programs.js';
import { replayOf } from './recordings.js';
import { MOST_SPREAD, sizeOf } from './sizes.js';

const folder = fileURLToPath(new URL('recorded', import.meta.url));

it.each(programs)('gives two samplings of $stem sizes within 10%', async (program) => {
  const sizes = [];
  for (const take of ['sampled', 'again']) {
    // Thinner slices than capacity's own, to be quick.
    sizes.push((await sizeOf(await replayOf(program, take, folder, { touches: 30_000 }))).bytes);
  }
  expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThanOrEqual(MOST_SPREAD);
});
