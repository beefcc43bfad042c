import { expect, it } from 'vitest';
import { accepted, noise, play, saved } from '../files.fixture.js';
import { openWorkload } from '../open-workload.js';
import { samplePages } from './page-sample.js';

const open = (...parts) => accepted(openWorkload(`image:${saved(Buffer.concat(parts))}`));
const zeroShare = (memory) => [...memory.values()].filter((id) => id === 0).length / memory.size;

it("fills 88% of real memory with the image's own lines, in three passes at 64 MiB/s", async () => {
  const image = noise(8192);
  const { memory, pool, seconds, log } = play(await open(image), {}, { cpuSpeed: 2 });
  expect(memory.size).toBe(Math.floor(0.88 * 1024) * 4);
  expect(log).toEqual(['write', 'read', 'rewrite', 'end']);
  expect(seconds).toBeCloseTo((3 * 901 * 4096) / (2 * 64 * 2 ** 20), 9);
  for (const [line, id] of memory) {
    expect(image.indexOf(pool.bytesOf(id)) % 4096).toBe((line % 4) * 1024);
  }
});

it('leaves zero pages out and says so, unless asked to keep them in proportion', async () => {
  const workload = await open(noise(4096), Buffer.alloc(3 * 4096));
  const [without, kept] = [play(workload), play(workload, { zeroPages: true, share: 0.5 })];
  expect(zeroShare(without.memory)).toBe(0);
  expect(without.notes).toContain('3 pages of zeros are left out');
  expect([kept.memory.size, zeroShare(kept.memory)]).toEqual([2048, 0.75]);
});

it('keeps its own size at a scale of 1, with or without its zeros', async () => {
  const workload = await open(noise(5 * 4096), Buffer.alloc(3 * 4096));
  const pagesWith = (values) => play(workload, { scale: 1, ...values }).memory.size / 4;
  expect([pagesWith(), pagesWith({ zeroPages: true }), pagesWith({ scale: 2 })]).toEqual([
    5, 8, 10,
  ]);
});

it('draws on the whole image when the machine is the smaller', async () => {
  const workload = await open(Buffer.alloc(100 * 4096, 1), Buffer.alloc(100 * 4096, 2));
  const { memory, pool } = play(workload, { share: 10 / 1024 });
  const twos = [...memory.values()].filter((id) => pool.bytesOf(id)[0] === 2);
  expect([memory.size, twos.length]).toEqual([40, 20]);
});

it('runs an image of nothing but zeros', async () => {
  const { memory, notes } = play(await open(Buffer.alloc(5000)));
  expect(zeroShare(memory)).toBe(1);
  expect(notes).toContain('nothing but zeros');
});

it('samples a long image evenly, without falling in step with its period', async () => {
  const bytes = Buffer.alloc(4096);
  function* pieces() {
    for (let page = 0; page < 48_000; page++) {
      bytes.writeUInt32LE(page + 1);
      yield { region: { address: 0n }, bytes };
    }
  }
  const sample = await samplePages({ format: 'raw', pieces: pieces() });
  const words = new Uint32Array(sample.bytes.buffer).filter((_, at) => at % 1024 === 0);
  expect(words).toHaveLength(3000);
  expect(words.every((word, stratum) => Math.floor((word - 1) / 16) === stratum)).toBe(true);
  expect(words.filter((word) => word % 2 === 0).length / 3000).toBeCloseTo(0.5, 1);
});
