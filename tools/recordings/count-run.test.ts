import { expect, it } from 'vitest';
import { countRun } from './count-run.js';
import { readMisses } from './miss-stream.js';
import { TraceWindow } from './trace-window.js';

const MiB = 2 ** 20;

/** As l2-misses.c writes them, in chunks that split records. */
async function* written(references, chunkBytes = 65_531) {
  const words = references.flatMap(([gap, address, store]) => [gap, address / 128 + (store ?? 0)]);
  const bytes = Buffer.from(Uint32Array.from(words).buffer);
  for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
}

it('counts a loop over 3 MiB as missing throughout in 2 MiB, and once in 32', async () => {
  const lap = Array.from({ length: 3072 }, (_, line) => [7, 2 ** 36 + line * 1024]);
  const { instructions, references, l3s } = await countRun(written([...lap, ...lap]));
  const of = (size, line) => l3s.find((l3) => l3.l3Bytes === size * MiB && l3.lineBytes === line);
  expect([instructions, references]).toEqual([7 * 6144, 6144]);
  // Only the lines that the L3 began with are dirty.
  expect(of(2, 1024)).toMatchObject({ misses: 6144, firstMisses: 3072, writeBacks: 2048 });
  expect(of(32, 1024)).toMatchObject({ misses: 3072, firstMisses: 3072, writeBacks: 3072 });
  expect(of(32, 4096)).toMatchObject({ misses: 768, firstMisses: 768 });
});

it('refuses misses that end in the middle of one', async () => {
  await expect(countRun([Buffer.alloc(12)])).rejects.toThrow('middle of one');
});

it('cuts the middle window, after the lines used before it in order of last use', async () => {
  const window = new TraceWindow();
  const [a, b, c, d] = [5, 9, 2, 7].map((page) => page * 4096);
  const before = [
    [1, a],
    [1, b],
    [0, a, 1],
    [2e9, c],
  ];
  const after = [
    [2e9, d + 256],
    [10, b],
    [0, c, 1],
    [2e9, a],
  ];
  for await (const block of readMisses(written([...before, ...after], 5))) window.add(block);
  // Renumbered in order of appearance: b, a, c, d.
  expect(window.finish()).toEqual({
    text: '0 0\n0 4096 4096\n0 8192\n1999999999 12544\n9 0 8192\n',
    warmUpReferences: 4,
  });
});
