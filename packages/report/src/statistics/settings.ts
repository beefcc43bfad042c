import type { RunResult } from '@mxtlab/simulator';
import { groupBy } from './group-by.js';

export const DIMENSIONS = ['policy', 'workload', 'machine'] as const;

export type Dimension = (typeof DIMENSIONS)[number];

/** By the keys that labels use, such as `watermark.kp`, and as a scenario writes the values. */
export type Settings = ReadonlyMap<string, string>;

/** One policy, workload or machine of an experiment. */
export interface Variant {
  readonly label: string;
  readonly settings: Settings;
  /** Its label without the settings. Variants that share it differ only in those. */
  readonly family: string;
  /** The keys in which some other of its family differs from it alone. */
  readonly swept: readonly string[];
}

const NAMING = ['label', 'name', 'plugin', 'preset', 'processes'];

const flattened = (entry: unknown, prefix = ''): [string, string][] =>
  Object.entries(Object(entry)).flatMap(([key, value]): [string, string][] => {
    if (NAMING.includes(key)) return [];
    return typeof value === 'object'
      ? flattened(value, `${key}.`)
      : [[prefix + key, String(value)]];
  });

/** A run's own scenario has one of each, with every value written out. */
export function entryOf({ scenario }: Pick<RunResult, 'scenario'>, dimension: Dimension): unknown {
  if (dimension === 'machine') return scenario.machine;
  return (
    scenario[dimension === 'policy' ? 'policies' : 'workloads'] as unknown[] | undefined
  )?.[0];
}

export const keyIn = (word: string): string => word.split('=')[0]!;

type Member = Omit<Variant, 'swept'>;

/** Only a key that some label names counts: the rest follow from those, as an L3 does from a size. */
function sweptKeys(family: readonly Member[]): string[] {
  const named = new Set(family.flatMap(({ label }) => label.split(' ').map(keyIn)));
  const valuesOf = (keys: readonly string[]) =>
    groupBy(family, ({ settings }) => keys.map((key) => settings.get(key))).length;
  const varied = [...family[0]!.settings.keys()].filter(
    (key) => named.has(key) && valuesOf([key]) > 1,
  );
  // Of keys that move as one, as two nodes' sizes do, the first stands for all.
  const isEcho = (key: string, at: number) =>
    varied
      .slice(0, at)
      .some(
        (other) =>
          valuesOf([key, other]) === valuesOf([key]) && valuesOf([key]) === valuesOf([other]),
      );
  return varied.filter((key, at) => !isEcho(key, at));
}

function variantsIn(family: readonly Member[]): Variant[] {
  const keys = sweptKeys(family);
  const swept = new Map(family.map((member) => [member, [] as string[]]));
  for (const key of keys) {
    const lines = groupBy(family, ({ settings }) =>
      keys.map((other) => other !== key && settings.get(other)),
    );
    for (const member of lines.filter((line) => line.length > 1).flat())
      swept.get(member)!.push(key);
  }
  return family.map((member) => ({ ...member, swept: swept.get(member)! }));
}

/** Each label of this dimension, with what is swept around it. */
export function variantsOf(runs: readonly RunResult[], dimension: Dimension): Map<string, Variant> {
  const firsts = new Map<string, RunResult>();
  for (const run of runs) if (!firsts.has(run[dimension])) firsts.set(run[dimension], run);
  const members = [...firsts].map(([label, run]): Member => {
    const settings = new Map(flattened(entryOf(run, dimension)));
    const words = label
      .split(' ')
      .filter((word, at) => at === 0 || !word.includes('=') || !settings.has(keyIn(word)));
    return { label, settings, family: words.join(' ') };
  });
  const variants = groupBy(members, ({ family }) => family).flatMap(variantsIn);
  return new Map(variants.map((variant) => [variant.label, variant]));
}

/** A label leaves out a value that is the default. In a sweep, this puts it back in its place. */
export function withSweptValues({ label, settings, swept }: Variant): string {
  const order = [...settings.keys()];
  // The word that names a slot's strategy stands before that slot's parameters.
  const rankOf = (word: string): number => {
    const key = word.includes('=') ? keyIn(word) : undefined;
    return order.findIndex((each) => each === key || each.startsWith(`${key}.`));
  };
  const words = label.split(' ');
  for (const key of swept.filter((it) => !words.some((word) => word.startsWith(`${it}=`)))) {
    const later = words.findIndex((word) => rankOf(word) > order.indexOf(key));
    words.splice(later < 0 ? words.length : later, 0, `${key}=${settings.get(key)}`);
  }
  return words.join(' ');
}
