import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folder, mxtlab } from '../analysis/command.fixture.js';
import { bin } from '../cli.fixture.js';

const textOf = (name) => gunzipSync(readFileSync(join(folder, name))).toString();

describe.runIf(process.platform === 'linux')('record', () => {
  it('follows a process tree to its exit, keeps no secrets, and replays', () => {
    // The child ends once a sample shows its 16 MiB of random bytes.
    const child = `const kept = require('crypto').randomBytes(2 ** 24); console.log('hunter2');
      setInterval(() => { try {
        const text = require('zlib').gunzipSync(require('fs').readFileSync('tree.rec')).toString();
        if (text.split('f').length > kept.length / 1024) process.exit(7);
      } catch {} }, 50);`;
    const command = ['sh', '-c', '"$0" -e "$1"; exit $?', process.execPath, child];
    const { status, stdout, stderr } = mxtlab([
      'record',
      '--out',
      'tree.rec',
      '--interval',
      '200ms',
      '--json',
      '--',
      ...command,
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('hunter2')]);
    expect(JSON.parse(stdout)).toMatchObject({ program: 'sh', status: 7 });
    expect(JSON.parse(stdout).peakBytes).toBeGreaterThan(2 ** 24);
    expect(textOf('tree.rec')).toContain('"processes":2');
    expect(textOf('tree.rec')).not.toContain('hunter2');

    const run = mxtlab([
      'run',
      '--workload',
      'recording:tree.rec',
      '--set',
      'machine.physical=16MiB',
      '--json',
    ]);
    expect(JSON.parse(run.stdout).outcome).toBe('completed');
  });

  it('finishes its file on Ctrl-C, and ends the command', async () => {
    const script = 'while ! test -s stopped.rec; do sleep 0.05; done; echo sampled; exec sleep 600';
    const args = [bin, 'record', '--out', 'stopped.rec', '--', 'sh', '-c', script];
    const recorder = spawn(process.execPath, args, { cwd: folder });
    await once(recorder.stdout, 'data');
    recorder.kill('SIGINT');
    expect(await once(recorder, 'close')).toEqual([0, null]);
    expect(textOf('stopped.rec')).toMatch(/"endSeconds":[\d.]+,"samples":\d+\}\n$/);
  });

  it('overwrites no other file, and leaves none behind for a command that cannot start', () => {
    writeFileSync(join(folder, 'thesis.tex'), 'precious');
    expect(mxtlab(['record', '--out', 'thesis.tex', '--', 'touch', 'ran']).status).toBe(2);
    expect(readFileSync(join(folder, 'thesis.tex'), 'utf8')).toBe('precious');
    const { status, stderr } = mxtlab(['record', '--out', 'none.rec', '--', 'no-such-program']);
    expect([status, stderr]).toEqual([2, 'mxtlab: no-such-program: there is no such command\n']);
    expect(['ran', 'none.rec'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  });
});
