import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { programs } from './programs.js';
import { replayOf } from './recordings.js';
import { agree, sizeOf } from './sizes.js';

const folder = fileURLToPath(new URL('recorded', import.meta.url));
// Thinner slices than capacity's own, to be quick.
const sized = async (program, take) =>
  sizeOf(await replayOf(program, take, folder, { touches: 20_000 }));

it('holds two sizes to 10%, unless the smaller is a lower bound', () => {
  const size = (bytes) => ({ bytes: bytes && Math.abs(bytes), isLowerBound: bytes < 0 });
  const pairs = [
    [100, 109],
    [111, 100],
    [-50, 100],
    [50, -100],
    [null, 100],
  ];
  expect(pairs.map(([one, other]) => agree({ sampled: size(one), again: size(other) }))).toEqual([
    true,
    false,
    true,
    false,
    false,
  ]);
});

it.each(programs)('gives two samplings of $stem sizes that agree', async (program) => {
  const sizes = { sampled: await sized(program, 'sampled'), again: await sized(program, 'again') };
  expect(sizes).toSatisfy(agree);
  // Two end within a second, and one is mostly a mapped file.
  if (!['sort', 'mapped-db', 'pagerank'].includes(program.stem)) {
    expect([sizes.sampled.isLowerBound, sizes.again.isLowerBound]).toEqual([false, false]);
  }
});
