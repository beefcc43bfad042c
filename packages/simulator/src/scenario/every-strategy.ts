import type { PolicySlot } from '@mxtlab/vmm';
import { knownName } from '../decoding/names.js';
import type { Choice } from '../registry/choice.js';
import type { Entry, Registry } from '../registry/registry.js';

/** In a slot, the name `all` stands for every strategy of that slot. */
export const saysAll = ({ name, plugin }: Choice): boolean =>
  plugin === undefined && knownName(name ?? '', ['all']) !== undefined;

/** One file may have been loaded as both `mine.ts` and `./mine.ts`. */
const identityOf = ({ name, plugin = '' }: Entry): string =>
  JSON.stringify([name, plugin.replace(/^\.\//, '')]);

/** The choices with `all` spelt out, unless a plug-in has given a strategy that name. */
export function speltOut(
  choices: readonly Choice[],
  slot: PolicySlot,
  registry: Registry,
): readonly Choice[] {
  if (!choices.some(saysAll)) return choices;
  const entries = registry.filter(({ kind }) => kind === slot);
  if (entries.some(({ name }) => knownName(name, ['all']))) return choices;
  const every = [...new Map(entries.map((entry) => [identityOf(entry), entry])).values()];
  return choices.flatMap((choice) =>
    saysAll(choice) ? every.map(({ name, plugin }) => ({ ...choice, name, plugin })) : choice,
  );
}
