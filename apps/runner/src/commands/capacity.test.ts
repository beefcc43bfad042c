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

it('warns of a recording that saw no reads, and does not magnify it', () => {
  const fixture = '../../../../packages/workloads/src/files/fixtures/version-1.rec';
  const folder = folderWith({ 'old.rec': readFileSync(new URL(fixture, import.meta.url), 'utf8') });
  const { stdout } = mxtlab(
    folder,
    'capacity --workload recording:old.rec --machine server --input none --jobs 1',
  );
  expect(stdout).toMatch(/at 1 times.*Warning: without reads.*too small to size/s);
});

it('refuses a slowdown that could be a ratio or a share', () => {
  const { status, stderr } = mxtlab(folderWith({}), 'capacity --workload flip --slowdown 1.05');
  expect([status, stderr]).toEqual([2, expect.stringContaining('such as 5%')]);
});
