import { type Codec, codecs } from '@mxtlab/compressor';
import {
  daemons,
  placements,
  policies,
  type Policy,
  policySlots,
  strategies,
} from '@mxtlab/policies';
import type { PolicySlot, Strategy } from '@mxtlab/vmm';
import { type Workload, workloads } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { isMapping } from '../decoding/collections.js';
import { type Checked, type Place, quoted, refuse, within } from '../decoding/problem.js';
import { checkDeclaration, type Shape, shapeOf } from './declaration.js';

export type Kind = PolicySlot | 'policy' | 'workload' | 'codec';

/** Anything that a user can add. */
export type Extension = Strategy<PolicySlot> | Policy | Workload | Codec;

export interface Entry<A = Extension> {
  readonly kind: Kind;
  readonly name: string;
  readonly item: A;
  /** The file or package that it came from, as scenarios write it. */
  readonly plugin?: string;
  /** It is what the plug-in's own name stands for. */
  readonly isDefault?: boolean;
}

/** Everything that a scenario can name. */
export type Registry = readonly Entry[];

const entryOf = (shape: Shape, item: Extension): Entry => ({
  kind: shape === 'strategy' ? (item as Strategy<PolicySlot>).slot : shape,
  name: item.name,
  item,
});

export const builtIns: Registry = [
  ...policies.map((item) => entryOf('policy', item)),
  ...[...strategies, ...placements, ...daemons].map((item) => entryOf('strategy', item)),
  ...workloads.map((item) => entryOf('workload', item)),
  ...codecs.map((item) => entryOf('codec', item)),
];

export const describeKind = (kind: Kind): string =>
  policySlots.includes(kind as PolicySlot) ? `${kind} strategy` : kind;

const LATER_NAMES: Partial<Record<Kind, readonly string[]>> = {
  codec: ['zstd'],
  workload: ['service'],
  policy: ['senpai', 'cold-age', 'hot-pages'],
  daemon: daemons.map(({ name }) => name),
};

/** A release lacked this built-in, so a plug-in may have its name already, and keeps it. */
export const givesWay = (entry: Entry): boolean =>
  LATER_NAMES[entry.kind]?.includes(entry.name) === true && builtIns.includes(entry);

/** Checks one extension, and gives its entry followed by those of the strategies inside it. */
export function entriesOf(value: unknown, place: Place): Checked<Entry[]> {
  if (!isMapping(value)) {
    return refuse(place, `expected a policy, strategy, workload or codec, found ${quoted(value)}`);
  }
  const shape = shapeOf(value) ?? 'policy';
  const checked = checkDeclaration(shape, value, place);
  if (E.isLeft(checked)) return checked;
  const entry = entryOf(shape, value as unknown as Extension);
  const taken = builtIns.find(({ kind, name }) => kind === entry.kind && name === entry.name);
  if (taken && taken.item !== entry.item && !givesWay(taken)) {
    const message = `"${entry.name}" is a built-in ${describeKind(entry.kind)}; choose another name`;
    return refuse(within(place, 'name'), message);
  }
  const entries = [entry];
  for (const slot of shape === 'policy' ? policySlots : []) {
    const choice = value[slot];
    const strategy = isMapping(choice) && isMapping(choice.name) ? choice.name : choice;
    if (shapeOf(strategy) !== 'strategy') continue;
    const inner = entriesOf(strategy, within(place, slot));
    if (E.isLeft(inner)) return inner;
    const { kind } = inner.right[0]!;
    if (kind !== slot) return refuse(within(place, slot), `this is a ${describeKind(kind)}`);
    entries.push(...inner.right);
  }
  return E.right(entries);
}

/** The exports that are meant as extensions. Lists, and a default mapping of them, are opened. */
function candidates(exports: object): [key: string, value: unknown][] {
  return Object.entries(exports).flatMap(([key, value]): [string, unknown][] => {
    const inner =
      Array.isArray(value) || (key === 'default' && isMapping(value) && !shapeOf(value));
    const opened = inner && !('name' in value) ? Object.values(value).filter(shapeOf) : [];
    const isNamelessPolicy = isMapping(value) && policySlots.some((slot) => slot in value);
    if (opened.length > 0 && !isNamelessPolicy) return opened.map((item) => [key, item]);
    return shapeOf(value) || key === 'default' ? [[key, value]] : [];
  });
}

/**
 * Adds the strategies, policies, workloads and codecs among a module's `exports`. `plugin` is
 * how scenarios refer to that module.
 */
export function extendRegistry(
  registry: Registry,
  exports: object,
  plugin?: string,
): Checked<Registry> {
  const source = plugin ?? 'plugins';
  const found = Array.isArray(exports) ? Object.entries(exports) : candidates(exports);
  if (found.length === 0 && plugin !== undefined) {
    const message = 'it exports no policy, strategy, workload or codec; "mxtlab init" writes one';
    return refuse({ source, path: [] }, message);
  }
  const added: Entry[] = [];
  const defaultsFirst = found.toSorted(([a], [b]) => +(b === 'default') - +(a === 'default'));
  for (const [key, value] of defaultsFirst) {
    const place = { source, path: [key] };
    const entries = entriesOf(value, place);
    if (E.isLeft(entries)) return entries;
    for (const entry of entries.right) {
      const twin = added.find(({ kind, name }) => kind === entry.kind && name === entry.name);
      if (!twin) added.push({ ...entry, plugin, isDefault: key === 'default' });
      else if (twin.item !== entry.item) {
        return refuse(place, `another ${describeKind(entry.kind)} is also named "${entry.name}"`);
      }
    }
  }
  return E.right([...registry, ...added]);
}
