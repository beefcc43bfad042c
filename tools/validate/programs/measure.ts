import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { boot } from '../guest.js';
import { countsIn } from '../measure.js';
import { diskFor, withWork } from './disk.js';
import type { Program } from './programs.js';
import { narrowed, type Point } from './take-off.js';

/** The guest's memory in the three cases. Its kernel keeps about 83 MiB of that. */
export const SIZES_MIB = [138, 128, 118];

/** Of the take-off. Each halving of it takes another boot. */
const PRECISION_MIB = 6;

/** The programs take seconds, so they are sampled more often than by default. */
const INTERVAL = '500ms';

/** One boot of the guest. */
export interface GuestRun extends Point {
  readonly mebibytes: number;
  readonly totalPages: number;
}

/** Records the program on this machine, which has ample memory, by the method that needs no privilege. */
export function record(program: Program, file: string): void {
  const { name, command } = program;
  mkdirSync(dirname(file), { recursive: true });
  const flags = [
    '--out',
    resolve(file),
    '--interval',
    INTERVAL,
    '--set',
    'record.method=referenced',
    '--json',
  ];
  const printed = withWork(program, (root) =>
    execFileSync(
      process.execPath,
      [resolve('bin', 'mxtlab.js'), 'record', ...flags, '--', ...command],
      {
        cwd: join(root, 'work'),
        env: { PATH: '/bin:/usr/bin' },
        encoding: 'utf8',
        stdio: 'pipe',
      },
    ),
  );
  const { status } = JSON.parse(printed) as { status: unknown };
  if (status !== 0) throw new Error(`${name} ended with status ${String(status)}`);
}

/** Runs the program under zram at the three sizes, and at as many more as find the take-off. */
export async function runOnLinux(program: Program): Promise<GuestRun[]> {
  const disk = diskFor(program);
  const run = async (mebibytes: number): Promise<GuestRun> => {
    console.error(`Booting ${program.name} with ${mebibytes} MiB`);
    const printed = await boot('zram', 'disk', disk, mebibytes);
    const { totalPages, freePages, majorFaults } = countsIn(printed);
    const wasKilled = !/^oom_kill 0$/m.test(printed.file('after /proc/vmstat'));
    const status = parseInt(printed.file('status'), 10);
    if (status !== 0 && !wasKilled) throw new Error(`${program.name} ended with status ${status}`);
    return { mebibytes, totalPages, freePages, faults: wasKilled ? null : majorFaults };
  };
  const runs = [];
  for (const mebibytes of SIZES_MIB) runs.push(await run(mebibytes));
  return narrowed(runs, PRECISION_MIB, run);
}
