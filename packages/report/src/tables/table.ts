import type { Estimate } from '../statistics/estimate.js';
import { fixed } from '../text/phrases.js';

export interface Column {
  /** With the unit, such as `time (s)`. */
  readonly heading: string;
  /** Decimals shown. A column without them holds text. CSV keeps every digit. */
  readonly decimals?: number;
  /** The cells are estimates, which CSV writes as three columns. */
  readonly intervals?: boolean;
  /** In the HTML report, any other text in this column is highlighted. */
  readonly expected?: readonly string[];
  /** Left out in a terminal, for want of width. */
  readonly wideOnly?: boolean;
  /** CSV writes it after the rest, so that a script which counts columns is not upset by a new one. */
  readonly lastInCsv?: boolean;
}

/** `null` where there is no figure. */
export type Cell = string | number | Estimate | null;

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** In a terminal, the first column becomes a heading over the rows that share its value. */
  readonly grouped?: boolean;
}

export type ColumnOf<Item> = Column & {
  readonly of: (item: Item) => Cell | undefined;
  /** With `false` the column is left out, as no machine in the table has what it measures. */
  readonly applies?: boolean;
};

/** A table with a row for each item. */
export function tabulate<Item>(
  title: string,
  items: readonly Item[],
  offered: readonly ColumnOf<Item>[],
): Table {
  const columns = offered.filter(({ applies = true }) => applies);
  return {
    title,
    columns: columns.map(({ of, applies, ...column }) => column),
    rows: items.map((item) => columns.map(({ of }) => of(item) ?? null)),
  };
}

export function withColumns(table: Table, isKept: (column: Column, at: number) => boolean): Table {
  const kept = table.columns.map(isKept);
  const only = <A>(row: readonly A[]): A[] => row.filter((_, at) => kept[at]);
  return { ...table, columns: only(table.columns), rows: table.rows.map(only) };
}

export const isNumeric = (column: Column): boolean => column.decimals !== undefined;

export function cellText(cell: Cell, { decimals = 0 }: Column): string {
  if (cell === null) return '-';
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'number') return fixed(cell, decimals);
  const interval = cell.interval?.map((end) => fixed(end, decimals)).join(', ');
  return fixed(cell.value, decimals) + (interval ? ` [${interval}]` : '');
}
