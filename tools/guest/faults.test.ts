import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { guestsOf, isRunning, User } from './user.js';

let user;
beforeEach(() => void (user = new User()));
afterEach(() => user.remove());

const soon = { timeout: 120_000, interval: 100 };
const leftBehind = () => readdirSync(user.temporary).filter((name) => name.startsWith('mxtlab'));
const savedRuns = () =>
  readdirSync(join(user.folder, 'mxtlab-out/saved-runs')).filter((it) => it.endsWith('.json'));

it.each([
  ['SIGINT', 130],
  ['SIGKILL', null],
])(
  'leaves no guest and no file after %s, and keeps the run that had finished',
  async (signal, status) => {
    const words = [
      'compare',
      '--policy',
      'paper',
      '--jobs',
      '1',
      '--workload',
      'command:echo done',
    ];
    const { child, ended } = user.start([...words, '--workload', 'command:while :; do :; done']);
    await expect.poll(() => savedRuns().length, soon).toBe(1);
    await expect.poll(() => guestsOf(child).length, soon).toBe(1);
    const [guest] = guestsOf(child);
    // As a terminal does, to the whole group.
    process.kill(-child.pid, signal);
    expect((await ended).status).toBe(status);
    await expect.poll(() => isRunning(guest), { timeout: 10_000 }).toBe(false);
    expect(leftBehind()).toEqual([]);

    const again = await user.start([...words, '--json']).ended;
    expect(again.stderr).toContain('Resuming: 1 of 1 runs');
    expect(JSON.parse(again.stdout).runs[0].command).toEqual({ status: 0, output: 'done\n' });
  },
);

it('ends a program that never does at the time limit, with its output so far', async () => {
  const command = 'command:echo begun; while :; do :; done';
  const run = await user.json('run', '--workload', command, '--set', 'timeLimit=1s');
  expect(run).toMatchObject({
    outcome: 'time-limit',
    command: { status: null, output: 'begun\n' },
  });
  expect(run.summary.seconds).toBeCloseTo(1, 1);
});

// The command has its user's rights in the guest too, and only root's can bring the kernel down.
const asRoot = ['unshare', '--user', '--map-root-user', '--mount'];

it("fails one run at the kernel's panic, and makes the other", async () => {
  const workloads = [
    '--workload',
    'command:echo c > /proc/sysrq-trigger',
    '--workload',
    'command:true',
  ];
  const { status, stdout, stderr } = await user.start(
    ['compare', '--policy', 'paper', '--json', ...workloads],
    asRoot,
  ).ended;
  expect(status).toBe(1);
  expect(stderr).toContain("the guest's kernel panicked: sysrq triggered crash");
  expect(JSON.parse(stdout).runs.map(({ outcome }) => outcome)).toEqual(['failed', 'completed']);
  expect(leftBehind()).toEqual([]);
});

it.each(['1m', '24m'])('says that a temporary folder of %s is full', async (size) => {
  const mounting = [
    'sh',
    '-c',
    `mount -t tmpfs -o size=${size} small "$TMPDIR" && exec "$@"`,
    'sh',
  ];
  const command = 'command:dd if=/dev/zero of=large bs=1M count=40 conv=fsync';
  const { status, stderr } = await user.start(
    ['run', '--workload', command],
    [...asRoot, ...mounting],
  ).ended;
  expect(status).toBe(1);
  expect(stderr).toMatch(/the temporary folder .* is full; make room, or set TMPDIR/);
});

it('ends the guest of a plug-in that hangs, and names the plug-in', async () => {
  user.remove();
  user = new User({
    'hang.js': `export default { slot: 'stall', name: 'hang', help: '', create: () => () => { for (;;); } };`,
  });
  const { child, ended } = user.start(
    ['run', '--policy', './hang.js'],
    ['env', 'MXTLAB_HANG_SECONDS=2'],
  );
  await expect.poll(() => guestsOf(child).length, soon).toBe(1);
  const [guest] = guestsOf(child);
  expect((await ended).stderr).toContain('stall strategy "hang" failed');
  await expect.poll(() => isRunning(guest), { timeout: 10_000 }).toBe(false);
});

it('boots the smallest machine that its refusal names', async () => {
  const { status, stderr } = await user.start(['run', '--set', 'machine.installed=16MiB']).ended;
  expect(status).toBe(2);
  const [, setting] = /too small for Linux to boot in; use --set (\S+) or more/.exec(stderr);
  const run = await user.json('run', '--workload', 'command:true', '--set', setting);
  expect(run).toMatchObject({ outcome: 'completed', command: { status: 0 } });
});

it('names the packages that the host lacks, with the command that installs them', async () => {
  for (const name of ['apt-get', 'dpkg-deb', 'xz'])
    symlinkSync(`/usr/bin/${name}`, join(user.folder, name));
  const { status, stderr } = await user.start(['run'], ['env', `PATH=${user.folder}`]).ended;
  expect(status).toBe(2);
  expect(stderr).toMatch(/sudo apt-get install --no-install-recommends gcc zstd\n$/);
});
