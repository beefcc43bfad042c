import { type Parameter, writeParameter } from '@mxtlab/simulator';
import { code, codeList, prose, table } from './markdown.js';

/** A strategy's parameters, or a workload's, which may declare a plausible range. */
export type Parameters = Readonly<
  Record<string, Parameter & { readonly range?: readonly Parameter['default'][] }>
>;

const UNITS: Readonly<Record<NonNullable<Parameter['unit']>, string>> = {
  utilization: 'utilization',
  fraction: 'fraction',
  seconds: 'duration',
  bytes: 'size',
  'bytes/s': 'rate',
  count: 'count',
};

function unitOf({ unit, choices, default: value }: Parameter): string {
  if (choices) return codeList(choices);
  if (unit) return UNITS[unit];
  return typeof value === 'string' ? 'text' : typeof value;
}

export function parameterTable(parameters: Parameters): string {
  const rows = Object.entries(parameters).map(([key, parameter]) => {
    const written = (value: Parameter['default']) => code(writeParameter(parameter, value));
    const range = parameter.range?.map(written).join(', ');
    const assumed = range ? ` (assumed; \`sensitivity\` also tries ${range})` : '';
    const meaning = prose(parameter.help) + assumed;
    return [code(key), written(parameter.default), unitOf(parameter), meaning];
  });
  return table(['Parameter', 'Default', 'Takes', 'Meaning'], rows);
}

interface Named {
  readonly name: string;
  readonly help?: string;
  readonly parameters?: Parameters;
}

/** What each is, with no parameters. */
export const nameTable = (heading: string, items: readonly Named[]): string =>
  table(
    [heading, 'Description'],
    items.map(({ name, help = '' }) => [code(name), prose(help)]),
  );

/** Each item's line of help, followed by its parameters if it has any. */
export const itemList = (items: readonly Named[]): string =>
  items
    .flatMap(({ name, help = '', parameters = {} }) => [
      `**${code(name)}** — ${prose(help)}.`,
      ...(Object.keys(parameters).length > 0 ? [parameterTable(parameters)] : []),
    ])
    .join('\n\n');
