import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { User } from './user.js';

const MiB = 2 ** 20;

const FEATURES = 'cat /sys/kernel/mm/lru_gen/enabled /sys/kernel/mm/transparent_hugepage/enabled';

const SCRIPT = `
  ${FEATURES}
  echo "folder $PWD, user $(id -u), text a,b\\,c 'é' $(cat kept)"
  echo changed > kept; echo new > made; echo "now $(cat kept made | xargs)"
  echo "interfaces $(ls /sys/class/net)"
  time_of() { start=$(date +%s%N); "$@" > /dev/null; echo "$1 took $((($(date +%s%N) - start) / 1000000))"; }
  time_of cat large
  time_of cat large
  echo complaint >&2
  exit 7`;

let user, run;
beforeAll(async () => {
  user = new User({ kept: 'as it was', large: 'x'.repeat(20 * MiB) });
  run = await user.json('run', '--workload', `command:${SCRIPT}`);
});
afterAll(() => user.remove());

it("runs a command's text as it was given, as its user and in its folder", () => {
  const said = `folder ${user.folder}, user ${process.getuid()}, text a,b\\,c 'é' as it was\n`;
  expect(run.command.output).toContain(said);
  expect(run).toMatchObject({ engine: 'linux', outcome: 'completed', command: { status: 7 } });
  expect(run.command.output).toMatch(/complaint\n$/);
  expect(run.notes[0]).toMatch(/^Warning: The command ended with status 7/);
});

it("lets it read what it wrote, and leaves the host's files as they were", () => {
  expect(run.command.output).toContain('now changed new\n');
  expect(readFileSync(join(user.folder, 'kept'), 'utf8')).toBe('as it was');
  expect(existsSync(join(user.folder, 'made'))).toBe(false);
});

it('gives it no network', () => {
  expect(run.command.output).toContain('interfaces lo\n');
});

it("reads the host's files at the disk's 10 MiB/s, and then from the file cache", () => {
  const [first, second] = [...run.command.output.matchAll(/cat took (\d+)/g)].map(([, ms]) =>
    Number(ms),
  );
  expect(first).toBeGreaterThanOrEqual(2000);
  expect(first).toBeLessThan(2400);
  expect(second).toBeLessThan(200);
});

it('keeps the last 16 KiB of a long output', async () => {
  const { command } = await user.json('run', '--workload', 'command:seq 20000');
  const whole = Array.from({ length: 20_000 }, (_, at) => `${at + 1}\n`).join('');
  expect(command.output).toBe(whole.slice(-16_384));
});

it.each(['zram', 'zswap'])('fills the pool of %s', async (machine) => {
  const sizes = [
    '--set',
    'machine.installed=128MiB',
    '--set',
    'workload.size=0.7',
    '--set',
    'workload.passes=1',
  ];
  const { outcome, summary } = await user.json(
    'run',
    '--machine',
    machine,
    '--workload',
    'uniform',
    ...sizes,
  );
  expect(outcome).toBe('completed');
  // 90 MiB of heap do not fit beside a kernel that takes over 60.
  expect(summary.poolStores).toBeGreaterThan((22 * MiB) / 4096);
  expect(summary.poolLoads).toBeGreaterThan(0);
  expect(summary.peakPoolBytes).toBeGreaterThan(0);
});

it('has MGLRU and huge pages only if their keys say so', async () => {
  const keys = ['--set', 'machine.guest.mglru=true', '--set', 'machine.guest.hugePages=true'];
  const { command } = await user.json('run', '--workload', `command:${FEATURES}`, ...keys);
  expect(command.output).toMatch(/^0x000[1357]\n\[always\]/);
  expect(run.command.output).toMatch(/^0x0000\nalways madvise \[never\]/m);
});
