import { quoted, Refusal } from '../../file-error.js';
import { setting, type TraceOptions } from '../options.js';
import { keyOf } from './column-names.js';
import type { Header } from './header.js';

type ColumnOption = 'addressColumn' | 'operationColumn' | 'gapColumn';

export const titleOf = ({ names }: Header, at: number): string =>
  names[at] ? quoted(names[at]) : `column ${at + 1}`;

/** The first cells of a column. */
export const valuesOf = ({ rows }: Header, at: number): string[] =>
  rows.map((cells) => cells[at] ?? '');

export const columnsNamed = ({ names }: Header, pattern: RegExp): number[] =>
  names.flatMap((name, at) => (pattern.test(keyOf(name)) ? at : []));

/** The column that the user gave, by its number or its name. */
export function givenColumn(header: Header, options: TraceOptions, key: ColumnOption) {
  const [given, { names }] = [options[key], header];
  if (given === undefined) return undefined;
  const exact = names.includes(given)
    ? names.indexOf(given)
    : names.map(keyOf).indexOf(keyOf(given));
  const at = /^\d+$/.test(given) ? Number(given) - 1 : exact;
  if (at >= 0 && at < names.length) return at;
  const known = names.some(Boolean) ? `: ${names.map(quoted).join(', ')}` : '';
  throw new Refusal(
    `${key}: it has no column ${quoted(given)}, only ${names.length}, numbered from 1${known}`,
  );
}

export function onlyColumn(header: Header, found: readonly number[], key: ColumnOption) {
  if (found.length < 2) return found[0];
  const titles = found.map((at) => titleOf(header, at)).join(' and ');
  const what = key.replace('Column', '');
  throw new Refusal(
    `${titles} could each be the ${what}; choose one, as in ${setting(key, found[0]! + 1)}`,
  );
}
