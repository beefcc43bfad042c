import type { RunResult } from '@mxtlab/simulator';
import { distinct } from '../statistics/group-by.js';

const withoutSizes = (machine: string): string => machine.replace(/ (dram|physical)=\S+/g, '');

/** For where the installed memory stands beside the name: no sizes, unless they tell two apart. */
export function machineNamer(runs: readonly RunResult[]): (machine: string) => string {
  const machines = distinct(runs.map((run) => run.machine));
  const staysDistinct = distinct(machines.map(withoutSizes)).length === machines.length;
  return staysDistinct ? withoutSizes : (machine) => machine;
}
