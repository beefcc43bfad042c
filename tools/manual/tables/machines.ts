import { machinePresets, uncertainInputs } from '@mxtlab/simulator';
import type { Blocks } from '../../validate/blocks.js';
import { code, codeList, table } from './markdown.js';
import { nameTable } from './parameters.js';
import { plannedRun } from './planned-run.js';
import { type Key, keysOf, keyTable, meaningOf, schema } from './schema-keys.js';
import { valueSources } from './value-sources.js';

const keys = keysOf(schema.definitions!.machine!);
const presets = Object.keys(machinePresets);

/** The presets whose tables of sources leave out what these others have said already. */
const BUILT_FROM: Readonly<Record<string, readonly string[]>> = {
  zswap: ['server'],
  zram: ['server'],
  tiered: ['server', 'cxl'],
};

const groupOf = ([path]: Key): string => /^\w+(?=\.)/.exec(path)?.[0] ?? 'machine';
const keysIn = (group: string): Key[] => keys.filter((key) => groupOf(key) === group);

/** Reads the machine that a result records, which has every key written out. */
function valuesOf(scenario: object): (path: string) => string | undefined {
  const { machine } = plannedRun(scenario).scenario;
  return (path) =>
    path
      .split('.')
      .reduce((tree, key) => (tree as Record<string, unknown> | undefined)?.[key], machine)
      ?.toString();
}

function valueTable(): string {
  const columns = presets.map((machine) => valuesOf({ machine }));
  const rows = keys
    .filter(([path]) => !['label', 'preset'].includes(path) && columns[0]!(path) !== undefined)
    .map(([path]) => [code(path), ...columns.map((valueAt) => valueAt(path)!)]);
  return table(['Key', ...presets.map(code)], rows);
}

function guestTable(): string {
  const valueAt = valuesOf({ engine: 'linux' });
  return table(
    ['Key', 'Default', 'Meaning'],
    keysIn('guest').map((key) => [code(key[0]), code(valueAt(key[0])!), meaningOf(key)]),
  );
}

function sourceRows(machine: string): string[][] {
  const [valueAt, inputs] = [valuesOf({ machine }), uncertainInputs(plannedRun({ machine }))];
  const sources = valueSources[machine] ?? {};
  const stray = Object.keys(sources).find((path) => valueAt(path) === undefined);
  if (stray) throw new Error(`value-sources.ts: ${machine} has no key "${stray}".`);
  return keys.flatMap(([path]) => {
    const input = inputs.find(({ key }) => key === path);
    const role = input && { assumed: 'Assumed', calibrated: '**Calibrated**' }[input.role];
    const source = [role, sources[path]].filter(Boolean).join('. ');
    const range = codeList(input?.range.map(String) ?? []);
    return source ? [[code(path), valueAt(path)!, source, range]] : [];
  });
}

function sourceTable(machine: string): string {
  const said = new Set((BUILT_FROM[machine] ?? []).flatMap(sourceRows).map(String));
  const rows = sourceRows(machine).filter((row) => !said.has(String(row)));
  return table(['Key', 'Value', 'Source', 'Values that `sensitivity` tries'], rows);
}

export const machineBlocks = (): Blocks => ({
  presets: nameTable('Preset', Object.values(machinePresets)),
  ...Object.fromEntries(keys.map(groupOf).map((it) => [`${it}-keys`, keyTable(keysIn(it))])),
  'guest-keys': guestTable(),
  values: valueTable(),
  ...Object.fromEntries(presets.map((name) => [`${name}-sources`, sourceTable(name)])),
});
