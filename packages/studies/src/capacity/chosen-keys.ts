import type { Scenario } from '@mxtlab/simulator';

/** Those that `capacity` chooses itself, so that writing even the default says something. */
const OWN_CHOICES = ['workload.slices', 'machine.swap.codec', 'machine.swap.poolLimit'];

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null;

function has(value: unknown, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return value !== undefined;
  if (Array.isArray(value)) return value.some((each) => has(each, [key, ...rest]));
  return isObject(value) && (has(value[key], rest) || has(value[`${key}s`], rest));
}

/** A result's scenario has every value written out, whoever chose it. */
const isWrittenOut = (scenario: Scenario): boolean =>
  ['formatVersion', 'machine.label', 'machine.kernel.model', 'policies', 'seeds'].every((key) =>
    has(scenario, key.split('.')),
  );

/** The keys that the scenario's author gave, and that `capacity` would otherwise choose. */
export function chosenKeys(scenario: Scenario): string[] {
  if (isWrittenOut(scenario)) return [];
  const set = Object.keys(scenario.set ?? {}).map((key) => key.toLowerCase());
  return OWN_CHOICES.filter(
    (key) => has(scenario, key.split('.')) || set.includes(key.toLowerCase()),
  );
}
