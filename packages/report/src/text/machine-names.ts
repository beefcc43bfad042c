import type { RunResult } from '@mxtlab/simulator';
import { distinct } from '../statistics/group-by.js';

const isSize = (word: string): boolean => /^(dram|physical)=/.test(word);

/**
 * For where machines stand side by side, with their installed memory. It leaves out the settings
 * that all share, and the sizes, unless two machines would then have one name.
 */
export function machineNamer(runs: readonly RunResult[]): (machine: string) => string {
  const machines = distinct(runs.map((run) => run.machine));
  const isShared = (word: string): boolean =>
    word.includes('=') && machines.every((machine) => machine.split(' ').includes(word));
  const without = (isDropped: (word: string) => boolean) => (machine: string) =>
    machine
      .split(' ')
      .filter((word, at) => at === 0 || !isDropped(word))
      .join(' ');
  const namers = [without((word) => isShared(word) || isSize(word)), without(isShared)];
  const tellsApart = (name: (machine: string) => string): boolean =>
    distinct(machines.map(name)).length === machines.length;
  return namers.find(tellsApart) ?? ((machine) => machine);
}
