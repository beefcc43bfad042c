import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bin, mxtlab } from '../cli.fixture.js';
import { folderWith } from '../scenario/folder.fixture.js';

const small = '--set machine.physical=4MiB';

describe('run', () => {
  it('saves a result that runs again to the same bytes, and keeps files that are not its own', () => {
    const folder = folderWith({
      'app.raw': 'text that repeats '.repeat(5000),
      'out/run.html': 'mine',
    });
    const first = mxtlab(folder, `run ${small} --workload image:app.raw --json --out out`);
    const read = (name) => readFileSync(join(folder, 'out', name), 'utf8');
    expect(JSON.parse(first.stdout)).toMatchObject({ formatVersion: 1, workload: 'image:app.raw' });
    expect(first.stdout).not.toContain(folder);
    expect(read('run.json')).toBe(first.stdout);
    expect(read('run.html')).toBe('mine');
    expect(read('run.2.html')).toMatch(/^<!doctype html>/i);
    expect(mxtlab(folder, 'run out/run.json --json').stdout).toBe(first.stdout);
  });

  it('warns when no policy acted, and shows control characters as text', () => {
    const folder = folderWith({ 's.yaml': 'workload: steady\npolicy: { label: "\\e[2J" }' });
    const { stdout, status } = mxtlab(folder, `run s.yaml ${small}`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^The run completed.*No policy ever acted.*policy +\\u001b\[2J\n/s);
  });

  it('exits with 1 when a plug-in fails, and still prints nothing but the result', () => {
    const folder = folderWith({
      'a.js': `console.log('hello'); setInterval(() => {}, 1000);
        export default { slot: 'stall', name: 'mine', create: () => (view) => ({ speed: () => view.seconds > 0.045 ? NaN : 1 }) };`,
    });
    const { stdout, stderr, status } = mxtlab(
      folder,
      `run ${small} --workload flip --stall a.js --json`,
    );
    expect(status).toBe(1);
    expect(JSON.parse(stdout).outcome).toBe('failed');
    expect(stderr).toMatch(/stall strategy "mine" failed at 0\.050 s: .*NaN/);
  });

  it.each([
    ['run --policy paper,none', /this is 2; use "mxtlab compare".*--policy: paper, none/s],
    ['run --polcy paper', /unknown option '--polcy'.*--policy/s],
  ])('refuses "%s" with status 2', (words, message) => {
    expect(mxtlab('.', words)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it.skipIf(process.platform === 'win32')('is quiet when its reader has gone', () => {
    const script = 'set -o pipefail; "$0" "$1" --help | true';
    const piped = spawnSync('bash', ['-c', script, process.execPath, bin], { encoding: 'utf8' });
    expect(piped).toMatchObject({ status: 0, stderr: '' });
  });
});
