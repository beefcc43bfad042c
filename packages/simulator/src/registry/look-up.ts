import type { Codec } from '@mxtlab/compressor';
import { type Policy, policySlots } from '@mxtlab/policies';
import type { PolicySlot, Strategy } from '@mxtlab/vmm';
import type { Workload } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { knownName, unknownName } from '../decoding/names.js';
import { type Checked, type Place, quoted, refuse } from '../decoding/problem.js';
import type { Choice } from './choice.js';
import {
  describeKind,
  entriesOf,
  type Entry,
  givesWay,
  type Kind,
  type Registry,
} from './registry.js';

type Items = Record<PolicySlot, Strategy<PolicySlot>> & {
  policy: Policy;
  workload: Workload;
  codec: Codec;
};

/** The keys that find an entry again. */
export const writeName = ({ name, plugin }: Entry) => ({ name, ...(plugin && { plugin }) });

/** Strategies, one for each of some slots, are a policy without more ado. */
function policyOf(entries: readonly Entry[]): Entry[] {
  const strategies = entries.filter(({ kind }) => policySlots.includes(kind as PolicySlot));
  const choices = Object.fromEntries(strategies.map(({ kind, item }) => [kind, item]));
  if (strategies.length === 0 || Object.keys(choices).length < strategies.length) return [];
  const name = strategies.map((each) => each.name).join('+');
  return [{ kind: 'policy', name, item: { name, ...choices }, plugin: entries[0]!.plugin }];
}

/** The one thing of this kind that a plug-in stands for. */
function onlyOne(
  entries: readonly Entry[],
  kind: Kind,
  what: string,
  place: Place,
): Checked<Entry> {
  const declared = entries.filter((entry) => entry.kind === kind);
  const all = declared.length === 0 && kind === 'policy' ? policyOf(entries) : declared;
  const defaults = all.filter(({ isDefault }) => isDefault);
  const best = defaults.length > 0 ? defaults : all;
  if (best.length === 1) return E.right(best[0]!);
  if (best.length === 0) return refuse(place, `${what} has no ${describeKind(kind)}`);
  const names = best.map(({ name }) => name).join(', ');
  return refuse(
    place,
    `${what} has more than one ${describeKind(kind)} (${names}); load it with "plugins" or ` +
      '--plugin, and choose by name',
  );
}

export const checkLoaded = (registry: Registry, { plugin, place }: Choice): Checked<void> =>
  plugin === undefined || registry.some((entry) => entry.plugin === plugin)
    ? E.right(undefined)
    : refuse(
        place,
        `the plug-in ${quoted(plugin)} is not loaded: only the mxtlab command reads files`,
      );

function find(registry: Registry, kind: Kind, choice: Choice, home?: string): Checked<Entry> {
  const { name, plugin, inline, place } = choice;
  const from = (source?: string) => registry.filter((entry) => entry.plugin === source);
  if (inline) {
    const holders = registry.filter((entry) => entry.item === inline && entry.kind === kind);
    const known = holders.find((entry) => entry.plugin === home) ?? holders[0];
    if (known) return E.right(known);
    return E.flatMap(entriesOf(inline, place), (entries) => onlyOne(entries, kind, 'this', place));
  }
  const loaded = checkLoaded(registry, choice);
  if (E.isLeft(loaded)) return loaded;
  if (name === undefined) {
    if (plugin === undefined) return refuse(place, '"name" is missing');
    return onlyOne(from(plugin), kind, quoted(plugin), place);
  }
  const all = (plugin === undefined ? registry : from(plugin)).filter((it) => it.kind === kind);
  const hasNamesake = ({ name, item }: Entry): boolean =>
    all.some((other) => other.item !== item && knownName(other.name, [name]));
  const scope = all.filter((entry) => !(givesWay(entry) && hasNamesake(entry)));
  const names = scope.map((entry) => entry.name);
  const known = knownName(name, names);
  const matches = scope.filter((entry) => entry.name === known);
  const nearby = matches.find((entry) => entry.plugin === home);
  if (nearby) return E.right(nearby);
  if (new Set(matches.map(({ item }) => item)).size > 1) {
    const sources = matches.map((entry) => entry.plugin ?? 'mxtlab').join(' and ');
    return refuse(place, `both ${sources} have ${quoted(name)}; say which with "plugin"`);
  }
  if (matches[0]) return E.right(matches[0]);
  if (from(name).length > 0) return onlyOne(from(name), kind, quoted(name), place);
  return refuse(place, unknownName(describeKind(kind), name, names));
}

/** What a choice names. Among namesakes, that of the plug-in `home` comes first. */
export const lookUp = <K extends Kind>(
  registry: Registry,
  kind: K,
  choice: Choice,
  home?: string,
): Checked<Entry<Items[K]>> => find(registry, kind, choice, home) as Checked<Entry<Items[K]>>;
