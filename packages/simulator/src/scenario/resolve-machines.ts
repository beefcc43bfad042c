import type { Codec } from '@mxtlab/compressor';
import { PAGE_BYTES } from '@mxtlab/hw-controller';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Checked, checkEach, type Place, refuse } from '../decoding/problem.js';
import { defaultGuest, hasPool, type Machine } from '../machine.js';
import { costsOfCodec } from '../presets/pool-costs.js';
import { machinePresets } from '../presets/presets.js';
import { lookUp, writeName } from '../registry/look-up.js';
import type { Entry, Registry } from '../registry/registry.js';
import type { Picked, Value } from '../registry/settings.js';
import type { DecodedScenario } from './decode-scenario.js';
import { distinct, type Variant } from './labels.js';
import { type MachineEntry, machineKeys } from './machine-keys.js';
import { findImpossibility } from './machine-limits.js';
import { crossed, expandEach } from './matrix.js';

export interface MachineVariant extends Variant<{
  readonly machine: Machine;
  readonly codec: Codec;
}> {
  /** The keys in which it departs from its preset. */
  readonly changed: readonly string[];
  /** Where the scenario gave a key, or else the machine. */
  placeOf(key: string): Place;
}

/** Past this many changed keys, a label names only those that tell machines apart. */
const MAX_KEYS_IN_LABEL = 4;

const SIZES = ['dram', 'physical'];

type Tree = Record<string, unknown>;

export const valueAt = (tree: object, path: string): Value =>
  path
    .split('.')
    .reduce<unknown>((branch, key) => (branch as Tree | undefined)?.[key], tree) as Value;

function setAt(tree: object, path: string, value: unknown): void {
  const [key, inner] = path.split('.') as [string, string?];
  const root = tree as Tree;
  root[key] = inner === undefined ? value : { ...(root[key] as Tree), [inner]: value };
}

const presetOf = (picked: Picked) =>
  machinePresets[(picked.preset?.value ?? 'paper') as keyof typeof machinePresets];

const writeKey = (machine: Machine, key: string): unknown =>
  machineKeys[key]![1].encode(valueAt(machine, machineKeys[key]![0]));

/** `physical` and `dram`: as given, or else the preset's shares of `installed`. */
function sizesOf(picked: Picked): [physicalBytes?: number, dramBytes?: number] {
  const sizeOf = (key: string) => picked[key]?.value as number | undefined;
  const [installed, physical, dram] = ['installed', 'physical', 'dram'].map(sizeOf);
  if (installed === undefined) return [physical, dram];
  const { physicalBytes, dramBytes = 0 } = presetOf(picked).at();
  const pages = (installed * physicalBytes) / (physicalBytes + dramBytes) / PAGE_BYTES;
  const behind =
    physical ?? (dram === undefined ? Math.floor(pages) * PAGE_BYTES : installed - dram);
  return [behind, dram ?? installed - behind];
}

/** Why `installed` cannot be had, if it is given and cannot. */
function checkInstalled(picked: Picked, { physicalBytes, dramBytes = 0 }: Machine) {
  const installed = picked.installed?.value as number | undefined;
  if (installed === undefined) return undefined;
  const isSum = Math.min(physicalBytes, dramBytes) >= 0 && physicalBytes + dramBytes === installed;
  if (isSum && installed % PAGE_BYTES === 0) return undefined;
  const message = isSum
    ? 'installed must be a whole number of 4KiB pages'
    : 'installed is dram plus physical, and these do not add up to it; leave one of the three out';
  return { keys: ['installed'], message };
}

/** The machine, and the keys in which it departs from its preset. */
function build(picked: Picked): { machine: Machine; changed: string[] } {
  const preset = presetOf(picked);
  const machine = { ...preset.at(...sizesOf(picked)), guest: defaultGuest };
  if (picked.compression?.value === false) machine.staticRatio = 1;
  const { pool, codec } = machine.swap;
  const pooled = {
    pool: picked['swap.pool']?.value ?? pool,
    codec: picked['swap.codec']?.value ?? codec,
  };
  machine.swap = { ...machine.swap, ...costsOfCodec(pooled as Machine['swap']) };
  const changed = SIZES.filter((key) => writeKey(machine, key) !== writeKey(preset.at(), key));
  for (const [key, [property]] of Object.entries(machineKeys)) {
    const given = picked[key];
    if (!given || given.value === valueAt(machine, property)) continue;
    setAt(machine, property, given.value);
    changed.push(key);
  }
  return { machine, changed };
}

/** The codec that sizes the machine's content: the controller's, or else the pool's. */
function codecInUse(
  machine: Machine,
  picked: Picked,
  codec: Entry<Codec>,
  registry: Registry,
  place: Place,
) {
  const choice = { place: picked['swap.codec']?.place ?? place, name: machine.swap.codec };
  return E.flatMap(lookUp(registry, 'codec', choice), (pooled): Checked<Entry<Codec>> => {
    if (!hasPool(machine)) return E.right(codec);
    if (codec.name === presetOf(picked).codec) return E.right(pooled);
    const fix = `to have ${machine.swap.pool} use ${codec.name}, set swap.codec in its place`;
    return refuse(place, `codec is the controller's, and this machine has none; ${fix}`);
  });
}

/** `layers` are the scenario's `machine`, one of its `machines`, and each `set`, in that order. */
function variantOf(
  layers: readonly MachineEntry[],
  own: MachineEntry,
  picked: Picked,
  codec: Entry<Codec>,
  registry: Registry,
): Checked<MachineVariant> {
  const { machine, changed } = build(picked);
  const impossible = checkInstalled(picked, machine) ?? findImpossibility(machine);
  if (impossible) {
    const blamed =
      impossible.keys.map((key) => picked[key]).find(Boolean) ?? picked.installed ?? own;
    return refuse(blamed.place, impossible.message);
  }
  const codecPlace = layers.findLast((layer) => layer.codec)?.codec![0]!.place ?? own.place;
  const inUse = codecInUse(machine, picked, codec, registry, codecPlace);
  if (E.isLeft(inUse)) return inUse;
  const preset = presetOf(picked);
  const written: Tree = {
    preset: preset.name,
    codec: codec.plugin ? writeName(codec) : codec.name,
  };
  for (const key of Object.keys(machineKeys)) setAt(written, key, writeKey(machine, key));

  const labelAt = layers.findLastIndex(({ label }) => label !== undefined);
  const installedAs = (key: string, { settings }: MachineEntry) =>
    SIZES.includes(key) && changed.includes(key) ? settings.installed : undefined;
  const valuesOf = (layer: MachineEntry, key: string) =>
    key === 'codec' ? layer.codec : (layer.settings[key] ?? installedAs(key, layer));
  /** Whether the key is swept, or was set by a layer after the one at `index`. */
  const varies = (key: string, index: number): boolean =>
    layers.some((layer, at) => (valuesOf(layer, key)?.length ?? 0) > (at > index ? 0 : 1));
  const departing = codec.name === preset.codec ? changed : [...changed, 'codec'];
  const crowded = departing.length > MAX_KEYS_IN_LABEL;
  const shown =
    labelAt >= 0
      ? ['preset', ...Object.keys(machineKeys), 'codec'].filter((key) => varies(key, labelAt))
      : departing.filter((key) => !crowded || varies(key, 0));
  const stem = layers[labelAt]?.label ?? (crowded ? `modified ${preset.name}` : preset.name);
  const show = (key: string) => `${key}=${key === 'codec' ? codec.name : valueAt(written, key)}`;
  return E.right({
    label: [stem, ...shown.map(show)].join(' '),
    labelled: own.label !== undefined,
    place: own.place,
    value: { machine, codec: inUse.right.item },
    written,
    changed,
    placeOf: (key) => picked[key]?.place ?? own.place,
  });
}

export function resolveMachines(
  scenario: DecodedScenario,
  registry: Registry,
): Checked<readonly MachineVariant[]> {
  const common = scenario.machine ?? { place: scenario.place, settings: {} };
  const expand = (own: MachineEntry): Checked<readonly MachineVariant[]> => {
    const layers = [...new Set([common, own]), ...scenario.set.machine];
    const codecs = layers.findLast(({ codec }) => codec)?.codec ?? [undefined];
    const { place } = own;
    const settings: MachineEntry['settings'] = Object.assign(
      {},
      ...layers.map((it) => it.settings),
    );
    return pipe(
      crossed(settings, place),
      E.flatMap((picks) => crossed({ picked: picks, codec: codecs }, place)),
      E.flatMap((rows) =>
        checkEach(rows, ({ picked, codec }) =>
          pipe(
            lookUp(registry, 'codec', codec ?? { place, name: presetOf(picked).codec }),
            E.flatMap((entry) => variantOf(layers, own, picked, entry, registry)),
          ),
        ),
      ),
    );
  };
  return E.flatMap(expandEach(scenario.machines ?? [common], common.place, expand), distinct);
}
