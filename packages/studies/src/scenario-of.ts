import type { RunResult, Scenario } from '@mxtlab/simulator';
import { refuse } from './bench.js';
import { distinct } from './distinct.js';

type Entry = Readonly<Record<string, unknown>> & { readonly label: string };

/** A scenario with every value written out. */
export interface Resolved extends Scenario {
  readonly machines: readonly Entry[];
  readonly workloads: readonly Entry[];
  readonly policies: readonly Entry[];
  readonly seeds: readonly number[];
}

export function resolved(runs: readonly Pick<RunResult, 'scenario'>[]): Resolved {
  const { formatVersion, machine, workloads, policies, seeds, ...options } = runs[0]!.scenario;
  const all = <A>(key: string) => distinct(runs.flatMap(({ scenario }) => scenario[key] as A));
  const labels = all<Entry>('policies').map(({ label }) => label);
  const split = labels.find((label, at) => labels.indexOf(label) < at);
  if (split !== undefined) {
    const fix = 'give them one kernel.model, or name the reclaim strategy';
    refuse('machine', `${split} reclaims differently on each of these machines' kernels; ${fix}`);
  }
  return {
    formatVersion: formatVersion as number,
    machines: all<Entry>('machine'),
    workloads: all<Entry>('workloads'),
    policies: all<Entry>('policies'),
    seeds: all<number>('seeds'),
    ...options,
  };
}

/** The one scenario whose matrix is these runs, which may be planned ones or results. */
export const scenarioOf: (runs: readonly Pick<RunResult, 'scenario'>[]) => Scenario = resolved;

export function checkOnePolicy(runs: readonly Pick<RunResult, 'policy'>[]): void {
  const labels = distinct(runs.map(({ policy }) => policy));
  if (labels.length < 2) return;
  const named = labels.map((label) => `"${label}"`).join(', ');
  refuse(
    'policy',
    `a search takes one policy, but ${labels.length} were given: ${named}; give one strategy for each slot, and one value for each parameter`,
  );
}
