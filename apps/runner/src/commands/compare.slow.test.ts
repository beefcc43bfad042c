import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeEach, expect, it } from 'vitest';
import { folderWith } from '../scenario/folder.fixture.js';

const root = fileURLToPath(new URL('../../../../', import.meta.url));
const small = ['--set=machine.physical=8MiB', '--workload=flip'];
let cwd;

function mxtlab(words, { from = root, ...options } = {}) {
  const bin = join(from, 'bin/mxtlab.js');
  return spawnSync(process.execPath, [bin, ...words], { cwd, encoding: 'utf8', ...options });
}

const read = (...path) => fs.readFileSync(join(cwd, ...path), 'utf8');
const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
const filesIn = (out) =>
  ['results.json', 'report.html', 'summary.csv', 'summary.md'].map((name) => read(out, name));

beforeEach(() => void (cwd = folderWith()));

it('gives the same bytes on two threads, in shards, and after damage to a saved run', () => {
  const compare = ['compare', ...small, '--seeds=2'];
  const whole = mxtlab([...compare, '--jobs=2', '--out=whole', '--json', '--require=safe']);
  expect(JSON.parse(whole.stdout).runs.map(({ policy, seed }) => `${policy} ${seed}`)).toEqual([
    ...['paper 1', 'paper 2', 'none 1', 'none 2'],
  ]);
  expect(whole.stdout).toBe(read('whole', 'results.json'));
  expect([whole.status, whole.stderr]).toEqual([3, expect.stringContaining('none on flip')]);

  const shard = (index) =>
    mxtlab([...compare, '--jobs=1', `--shard=${index}/2`, `--out=s${index}`]);
  expect([shard(1).status, shard(2).status]).toEqual([0, 0]);
  const [damaged] = fs.readdirSync(join(cwd, 's2/saved-runs'));
  write(`s2/saved-runs/${damaged}`, '{');
  expect(mxtlab(['merge', 's1', 's2'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(damaged),
  });
  expect(shard(2).stderr).toContain('Resuming: 1 of 2');

  const merged = mxtlab(['merge', '.', '--out=merged']);
  expect(merged.stdout).toContain(`Report: ${join('merged', 'report.html')}`);
  expect(filesIn('merged')).toEqual(filesIn('whole'));
});

it('redoes the runs whose input or code has changed, and only those', () => {
  const from = join(cwd, 'installed');
  for (const name of ['bin', 'dist', 'package.json']) {
    fs.cpSync(join(root, name), join(from, name), { recursive: true });
  }
  fs.symlinkSync(join(root, 'node_modules'), join(from, 'node_modules'), 'junction');
  const compare = ['compare', ...small, '--workload=image:memory', '--policy=none', '--jobs=1'];
  const savedRuns = () => fs.readdirSync(join(cwd, 'mxtlab-out/saved-runs')).length;

  write('memory', 'a'.repeat(4096));
  expect([mxtlab(compare).status, savedRuns()]).toEqual([0, 2]);
  write('memory', 'b'.repeat(4096));
  expect([mxtlab(compare, { from }).status, savedRuns()]).toEqual([0, 3]);
  fs.appendFileSync(join(from, 'dist/worker.js'), '// another build\n');
  expect([mxtlab(compare, { from }).status, savedRuns()]).toEqual([0, 5]);
});

it('keeps the other runs when a plug-in fails, and tries that one again', () => {
  const decide =
    "() => { console.log('deciding'); if (process.env.FAIL) throw Error('no'); return {}; }";
  write(
    'mine.js',
    `export default { slot: 'stall', name: 'mine', help: '', create: () => ${decide} };`,
  );
  const compare = ['compare', ...small, '--policy=none,mine.js', '--jobs=1', '--json'];
  const hasFailed = ({ stdout }) => JSON.parse(stdout).runs.map((run) => run.outcome === 'failed');

  const first = mxtlab(compare, { env: { ...process.env, FAIL: '1' } });
  expect([first.status, hasFailed(first)]).toEqual([1, [false, true]]);
  expect(first.stderr).toMatch(/deciding[^]*stall strategy "mine" failed at 0\.\d+ s: no/);
  const second = mxtlab(compare);
  expect([second.status, hasFailed(second)]).toEqual([0, [false, false]]);
  expect(second.stderr).toContain('Resuming: 1 of 2');
});

it('crosses slots on the paper policy alone, with each combination once', () => {
  const { stdout } = mxtlab(['compare', ...small, '--stall=spin,none', '--jobs=1', '--json']);
  expect(JSON.parse(stdout).runs.map(({ policy }) => policy)).toEqual([
    'paper',
    'paper stall=none',
  ]);
});

it('refuses to rank machines on unequal work, keeps the results, and gives a fix that works', () => {
  const machines = ['--machine=tiered,zram', '--set=machine.installed=8MiB', '--policy=none'];
  const compare = ['compare', ...machines, '--workload=cold-overwrite', '--jobs=1', '--brief'];
  const { status, stderr } = mxtlab(compare);
  expect([status, JSON.parse(read('mxtlab-out/results.json')).runs.length]).toEqual([2, 2]);
  // 0.9 of real memory, which is 8 MiB on zram and 4 + 2 × 4 on tiered.
  expect(stderr).toMatch(/7\.2 MiB on zram.*10\.8 MiB on tiered.*such as 8MiB/s);
  expect(mxtlab([...compare, '--set=machine.workloadMemory=8MiB'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('with 8 MiB installed in each'),
  });
});
