import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';
import { folderWith } from '../scenario/folder.fixture.js';

it('takes a recording at its own size, warns that it saw no reads, and saves what it prints', () => {
  const fixture = '../../../../packages/workloads/src/files/fixtures/version-1.rec';
  const folder = folderWith({
    'old.rec': readFileSync(new URL(fixture, import.meta.url)),
    'old.yaml': 'machine: server\nworkload: recording:old.rec',
  });
  const words = 'capacity old.yaml --input none --jobs 1 --json';
  const { status, stdout, stderr } = mxtlab(folder, words);
  expect(status, stderr).toBe(0);
  const installedBytes = expect.closeTo(4 * 2 ** 20, -5);
  expect(JSON.parse(stdout)).toMatchObject({
    formatVersion: 1,
    verdict: expect.stringMatching(/at least 4 MiB.* no reads/),
    notes: expect.arrayContaining([expect.stringMatching(/^Warning: .* no reads/)]),
    machines: [
      {
        machine: 'server',
        policy: 'none',
        leastBytes: installedBytes,
        curve: [{ installedBytes, outcome: 'completed' }],
      },
    ],
  });
  expect(readFileSync(join(folder, 'mxtlab-out/capacity.json'), 'utf8')).toBe(stdout);
  expect(readFileSync(join(folder, 'mxtlab-out/capacity.svg'), 'utf8')).toMatch(/^<svg/);
});

it('refuses a slowdown that could be a ratio or a share', () => {
  const { status, stderr } = mxtlab(folderWith({}), 'capacity --workload flip --slowdown 1.05');
  expect([status, stderr]).toEqual([2, expect.stringContaining('such as 5%')]);
});
