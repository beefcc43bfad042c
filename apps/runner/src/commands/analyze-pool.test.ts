import { seededRandom } from '@mxtlab/workloads';
import { expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';
import { folderWith } from '../scenario/folder.fixture.js';

const random = seededRandom(1, 'pages');
const pages = (count, randomBytes, filler = 0) =>
  Array.from({ length: count }, () =>
    Uint8Array.from({ length: 4096 }, (_, at) => (at < randomBytes ? random() * 256 : filler)),
  );
// 2,000 literals and a run of zeros come to about 2,025 B: the class of 2,048 B, two to a page.
const image = Buffer.concat([
  ...pages(3, 0),
  ...pages(2, 0, 7),
  ...pages(5, 2000),
  ...pages(4, 4096),
]);
const analyze = (flags) =>
  mxtlab(folderWith({ 'memory.raw': image }), `analyze memory.raw --format raw ${flags}`);

it('adds up whole chains of each size class for zram', () => {
  const { zeroPages, codecs } = JSON.parse(analyze('--machine zram --json').stdout);
  expect(zeroPages).toBe(3);
  expect(codecs).toMatchObject([
    { name: 'lz4', sameFilledPages: 2, poolBytes: 7 * 4096, ratio: 2 },
  ]);
  expect(codecs[0].classes).toEqual([
    { objectBytes: 2048, pages: 5, poolBytes: 3 * 4096 },
    { objectBytes: 4096, pages: 4, poolBytes: 4 * 4096 },
  ]);
});

it('sends what does not compress to the disk for zswap, under each codec asked for', () => {
  const { codecs } = JSON.parse(analyze('--machine zswap --codec lz4,lz1 --json').stdout);
  expect(codecs.map(({ name, pagesForDisk }) => [name, pagesForDisk])).toEqual([
    ['lz4', 4],
    ['lz1', 4],
  ]);
});

it('prints the classes, and refuses a machine that compresses nothing', () => {
  expect(analyze('--machine zram').stdout).toMatch(/up to 2048 B +5 +0\.01/);
  const { status, stderr } = analyze('--machine server');
  expect([status, stderr]).toEqual([2, expect.stringContaining('compresses nothing')]);
});
