import type { RunResult } from '@mxtlab/simulator';
import { groupBy } from '../statistics/group-by.js';
import { variantsOf, withSweptValues } from '../statistics/settings.js';
import { isStock, STOCK } from '../statistics/shown-names.js';
import { BASELINE, completed } from '../statistics/trial.js';

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

export const mebibytes = (bytes: number): string => `${Number((bytes / 2 ** 20).toFixed(1))} MiB`;

/** "a, b, c and 4 more" */
export function listed(items: readonly string[], most = 3): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export const IDEALISED = ' (idealised)';

/** Every mention of a policy goes through here, so that an idealised one is always marked. */
export const policyName = (of: { policy: string; shownAs?: string; idealised: boolean }): string =>
  (of.shownAs ?? of.policy) + (of.idealised ? IDEALISED : '');

/** What speeds are against. With no controller, the paper's policy is only the kernel. */
export function baselineName(runs: readonly RunResult[]): string {
  const own = runs.filter(({ policy }) => policy === BASELINE);
  return own.length > 0 && own.every(isStock) ? STOCK : BASELINE;
}

type Setting = Pick<RunResult, 'workload' | 'machine'>;

/** "on fill" or "over 3 workloads" */
export function scopeOf(settings: readonly Setting[]): string {
  const machines = new Set(settings.map((trial) => trial.machine)).size;
  return settings.length === 1
    ? `on ${settings[0]!.workload}`
    : `over ${settings.length} ${machines > 1 ? 'pairs of workload and machine' : 'workloads'}`;
}

/** Names the machine only where there is more than one. */
export function settingLabeller(all: readonly Setting[]): (setting: Setting) => string {
  const several = all.some(({ machine }) => machine !== all[0]!.machine);
  return ({ workload, machine }) => (several ? `${workload} on ${machine}` : workload);
}

/** The same, with each swept value that a label left out for being the default. */
export function settingNamer(runs: readonly RunResult[]): (setting: Setting) => string {
  const labelOf = settingLabeller(runs);
  const [workloads, machines] = (['workload', 'machine'] as const).map(
    (dimension) =>
      new Map([...variantsOf(runs, dimension)].map(([label, it]) => [label, withSweptValues(it)])),
  );
  return ({ workload, machine }) =>
    labelOf({
      workload: workloads!.get(workload) ?? workload,
      machine: machines!.get(machine) ?? machine,
    });
}

/** "completed", "exhausted", or "2/5 exhausted, 1/5 livelock" */
export function outcomeOf(runs: readonly RunResult[]): string {
  if (runs.every((run) => run.outcome === runs[0]!.outcome)) return runs[0]!.outcome;
  const deaths = runs.filter((run) => !completed(run));
  return groupBy(deaths, (run) => run.outcome)
    .map((alike) => `${alike.length}/${runs.length} ${alike[0].outcome}`)
    .join(', ');
}

/** Fixed decimals, without the sign of a negative number that rounds to zero. */
export const fixed = (value: number, decimals: number): string =>
  value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
