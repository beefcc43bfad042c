import { keyOf } from '../tables/key.js';
import { cellText, isNumeric, type Cell, type Column, type Table } from '../tables/table.js';
import { element, type Content, type Markup } from '../text/markup.js';

/** Rows drawn until the reader asks for all, so that a large matrix opens at once. */
export const FIRST_ROWS = 100;

export interface Order {
  readonly column: number;
  readonly descending: boolean;
}

const collator = new Intl.Collator('en', { numeric: true });

/** A row with no figure stays last in both directions: a run that died is never the fastest. */
export function sorted(table: Table, { column, descending }: Order): Table {
  const keyOf = (cell: Cell = null) => (typeof cell === 'object' ? (cell?.value ?? null) : cell);
  const rows = table.rows.toSorted((one, other) => {
    const [a, b] = [keyOf(one[column]), keyOf(other[column])];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order =
      typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`);
    return descending ? -order : order;
  });
  return { ...table, rows };
}

function cellView(cell: Cell, column: Column): Markup {
  const text = cellText(cell, column);
  const alarming = column.expected !== undefined && !column.expected.includes(text);
  if (!isNumeric(column)) return element('td', { class: alarming && 'alarming' }, text);
  const [value, interval] = typeof cell === 'object' ? text.split(/ (?=\[)/) : [text];
  return element(
    'td',
    { class: alarming ? 'number alarming' : 'number' },
    value,
    interval && [' ', element('small', {}, interval)],
  );
}

export const rowsView = ({ rows, columns }: Table, most: number): Content =>
  rows.slice(0, most).map((row) =>
    element(
      'tr',
      {},
      row.map((cell, at) => cellView(cell, columns[at]!)),
    ),
  );

export const button = (action: string, text: string): Markup =>
  element('button', { type: 'button', 'data-action': action }, text);

function keyView(table: Table): Content {
  const terms = keyOf(table).map(([name, meaning]) =>
    element('div', {}, element('dt', {}, name), ' ', element('dd', {}, meaning)),
  );
  return terms.length > 0 && element('dl', { class: 'key' }, terms);
}

/** `index` is the table's place in the page's data. */
export function tableView(table: Table, index: number): Markup {
  const headings = table.columns.map((column) =>
    element(
      'th',
      { scope: 'col', class: isNumeric(column) && 'number' },
      button('sort', column.heading),
    ),
  );
  const grid = element(
    'table',
    { 'aria-label': table.title },
    element('thead', {}, element('tr', {}, headings)),
    element('tbody', {}, rowsView(table, FIRST_ROWS)),
  );
  return element(
    'div',
    { 'data-table': index },
    element('div', { class: 'scroll' }, grid),
    element(
      'div',
      { class: 'actions' },
      table.rows.length > FIRST_ROWS && button('all', `Show all ${table.rows.length} rows`),
      button('csv', 'Save CSV'),
      button('markdown', 'Save Markdown'),
      button('latex', 'Save LaTeX'),
    ),
    keyView(table),
  );
}
