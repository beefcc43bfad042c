import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';
import { folderWith } from '../scenario/folder.fixture.js';

const MiB = 2 ** 20;

it('sizes an image as large as it is, and prints the document that it saves', () => {
  const folder = folderWith({});
  writeFileSync(join(folder, 'app.raw'), Buffer.alloc(6 * MiB, Buffer.of(0, 1, 200, 0, 0, 7)));
  const words = 'capacity --workload image:app.raw --machine zram --input none --jobs 1 --json';
  const { status, stdout, stderr } = mxtlab(folder, words);
  expect(status, stderr).toBe(0);
  const point = { installedBytes: expect.any(Number), slowdown: 1, outcome: 'completed' };
  expect(JSON.parse(stdout)).toMatchObject({
    formatVersion: 1,
    peakBytes: 6 * MiB,
    machines: [
      {
        machine: 'zram',
        policy: 'none',
        curve: expect.arrayContaining([expect.objectContaining(point)]),
      },
    ],
  });
  expect(readFileSync(join(folder, 'mxtlab-out/capacity.json'), 'utf8')).toBe(stdout);
  expect(readFileSync(join(folder, 'mxtlab-out/capacity.svg'), 'utf8')).toMatch(/^<svg/);
});

it.each([
  ['capacity', 'mxtlab record'],
  ['capacity --workload flip --slowdown 1.05', 'such as 5%'],
])('refuses %s', (words, advice) => {
  expect(mxtlab(folderWith({}), words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(advice),
  });
});
