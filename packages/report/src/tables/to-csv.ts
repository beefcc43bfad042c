import { visible } from '../text/visible.js';
import type { Cell, Column, Table } from './table.js';

function field(value: string | number | null | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet runs a cell that starts like a formula, quoted or not; an apostrophe stops it.
  // Some locales split on semicolons, which starts a new cell in the middle of a label.
  const text = visible(value).replace(/(?<=^|;)(?=[\s"]*[=+\-@])/g, "'");
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function values(cell: Cell, { intervals }: Column) {
  const estimate = typeof cell === 'object' ? cell : undefined;
  const value = typeof cell === 'object' ? cell?.value : cell;
  return intervals ? [value, estimate?.interval?.[0], estimate?.interval?.[1]] : [value];
}

/** RFC 4180 CSV with unrounded numbers, and an empty field where there is no figure. */
export function toCsv({ columns, rows }: Table): string {
  const ordered = [...columns.entries()].sort(
    ([, a], [, b]) => Number(a.lastInCsv ?? false) - Number(b.lastInCsv ?? false),
  );
  return [
    ordered.flatMap(([, { heading, intervals }]) =>
      intervals ? [heading, `${heading} 95% low`, `${heading} 95% high`] : [heading],
    ),
    ...rows.map((row) => ordered.flatMap(([at, column]) => values(row[at] ?? null, column))),
  ]
    .map((row) => `${row.map(field).join(',')}\r\n`)
    .join('');
}
