import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { folder, mxtlab } from '../analysis/command.fixture.js';

const MiB = 2 ** 20;
const SOURCES = '../../../../packages/workloads/src/files/fixtures/misread/';
const YAMA = '/proc/sys/kernel/yama/ptrace_scope';

const has = (tool) => process.platform === 'linux' && !spawnSync(tool, ['--version']).error;
const mayAttach =
  process.getuid?.() === 0 || !existsSync(YAMA) || readFileSync(YAMA, 'latin1').startsWith('0');

function compiled(name) {
  const source = fileURLToPath(new URL(`${SOURCES}${name}.c`, import.meta.url));
  expect(spawnSync('gcc', ['-pthread', source, '-o', join(folder, name)]).status).toBe(0);
  return join(folder, name);
}

/** Gives the pid once the process's status matches. */
async function started(status, program, ...args) {
  const child = spawn(program, args, { cwd: folder });
  onTestFinished(() => void child.kill());
  await vi.waitFor(
    () => expect(readFileSync(`/proc/${child.pid}/status`, 'latin1')).toMatch(status),
    30_000,
  );
  return String(child.pid);
}

it.runIf(has('gcc') && has('gcore') && mayAttach)(
  "tells a gcore's mapped file from its memory",
  async () => {
    writeFileSync(join(folder, 'random'), randomBytes(64 * MiB));
    const asleep = /State:\s+S.*RssAnon:\s+\d{5}/s;
    const pid = await started(asleep, compiled('untouched-file-map'), 'random', 'write');
    expect(spawnSync('gcore', ['-o', 'core', pid], { cwd: folder }).status).toBe(0);
    const { stdout, stderr } = mxtlab(['analyze', '--json', `core.${pid}`]);
    const { codecs, warnings } = JSON.parse(stdout);
    // A line of 128 random bytes takes one sector and a table entry.
    expect(codecs[0].anonymous.ratioWithoutZeroPages).toBeCloseTo(1024 / (256 + 16), 1);
    expect(Math.floor(codecs[0].mappedFiles.bytes / MiB)).toBeGreaterThanOrEqual(64);
    expect([stderr, ...warnings]).toEqual(Array(2).fill(expect.stringContaining('dominate')));
  },
);

it.runIf(has('gcc'))('records a process whose main thread has exited', () => {
  const args = ['record', '--json', '--out', 'leader.rec', '--interval', '500ms'];
  const { peakBytes } = JSON.parse(mxtlab([...args, '--', compiled('leader-exits')]).stdout);
  expect(peakBytes).toBeGreaterThan(32 * MiB);
});

it.runIf(has('gcc') && mayAttach)('analyzes a process whose main thread has exited', async () => {
  const pid = await started(/State:\s+Z/, compiled('leader-exits'));
  // Stopped, it cannot end before it has been read.
  process.kill(Number(pid), 'SIGSTOP');
  const { stdout, stderr } = mxtlab(['analyze', '--json', '--pid', pid]);
  process.kill(Number(pid), 'SIGCONT');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).regions.map(({ name }) => name)).toContain('[stack]');
});
