import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { mxtlab } from '../cli.fixture.js';
import { folderWith } from '../scenario/folder.fixture.js';

const slurm = (words) => mxtlab(folderWith(), `slurm --no-submit --json ${words}`);

it('limits the tasks that run at once', () => {
  const { stdout, stderr } = slurm('--seeds 10 --shards 20 --max-running 3');
  expect(readFileSync(JSON.parse(stdout).script, 'utf8')).toContain(' --array=1-20%3 ');
  expect(stderr).toBe('');
});

it('warns of an array that default Slurm rejects, and of tasks with no run', () => {
  const { status, stdout, stderr } = slurm('--shards 2000');
  expect([status, JSON.parse(stdout).shards]).toEqual([0, 2000]);
  expect(stderr).toMatch(/--shards 2000: .*MaxArraySize/);
  expect(stderr).toMatch(/1998 of the tasks would have no run/);
});
