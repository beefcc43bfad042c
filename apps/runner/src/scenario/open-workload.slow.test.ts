import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder, mxtlab } from '../analysis/command.fixture.js';

const save = (name, content) => writeFileSync(join(folder, name), content);
const on = (command, workload, ...settings) =>
  mxtlab([
    ...[command, '--json', '--workload', workload, '--set', 'machine.physical=8MiB'],
    ...settings.flatMap((setting) => ['--set', `workload.${setting}`]),
  ]);

it('exits with 2 until a trace is described, and keeps the description in the result', () => {
  save('pages.csv', '1,7,64\n2,8,64\n3,9,64\n4,10,64\n');
  const asked = on('run', 'trace:pages.csv');
  expect([asked.status, asked.stdout]).toEqual([2, '']);
  expect(asked.stderr).toContain('--set workload.addressColumn=');

  const { stdout } = on('run', 'trace:pages.csv', 'addressColumn=2', 'addressUnit=4KiB');
  expect(JSON.parse(stdout).summary).toMatchObject({ references: 4, l3Misses: 4 });
  save('result.json', stdout);
  expect(mxtlab(['run', 'result.json', '--json']).stdout).toBe(stdout);
});

it('reads a file anew for each value of a swept parameter, and warns once', () => {
  save('two.trace', '==1== a\nI  00001000,4\n M 00002000,4\n==2== b\n');
  const { stdout, stderr } = on('compare', 'trace:two.trace', 'passes=1,2');
  const warning = 'two.trace: It mixes 2 processes';
  expect(stderr.split(warning)).toHaveLength(2);
  for (const { notes } of JSON.parse(stdout).runs) expect(notes.join()).toContain(warning);

  save('either.trace', '1 0x1000 0x2000\n');
  const { runs } = JSON.parse(
    on('compare', 'trace:either.trace', 'format=dinero,ramulator-cpu').stdout,
  );
  expect(runs.map(({ summary }) => summary.references)).toEqual([1, 1, 2, 2]);
});

it('runs the bytes of a refused image when told how, in each place that takes one', () => {
  const noise = createHash('shake128', { outputLength: 8192 }).digest();
  save('heap.hprof', Buffer.concat([Buffer.from('JAVA PROFILE 1.0.2\0'), noise]));
  save('one.trace', 'LD 0\n');
  for (const [attempt, option] of [
    [(...more) => on('run', 'image:heap.hprof', ...more), 'format=raw'],
    [(...more) => on('run', 'trace:one.trace+image:heap.hprof', ...more), 'imageFormat=raw'],
    [
      (more = '') => mxtlab(['analyze', 'heap.hprof', ...more.split(' ').filter(Boolean)]),
      '--format raw',
    ],
  ]) {
    expect(attempt()).toMatchObject({ status: 2, stderr: expect.stringContaining(option) });
    expect(attempt(option)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('barely compresses'),
    });
  }
});
