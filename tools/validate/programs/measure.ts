import { boot } from '../guest.js';
import { countsIn } from '../measure.js';
import { diskFor } from './disk.js';
import type { Program } from './programs.js';
import { narrowed, type Point } from './take-off.js';

/** The guest's memory in the three cases. Its kernel keeps about 83 MiB of that. */
export const SIZES_MIB = [138, 128, 118];

/** Of the take-off. Each halving of it takes another boot. */
const PRECISION_MIB = 6;

/** One boot of the guest. */
export interface GuestRun extends Point {
  readonly mebibytes: number;
  readonly totalPages: number;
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
