import { FIRST_ROWS, rowsView, sorted } from '../views/table-view.js';
import type { Table } from '../tables/table.js';
import { toCsv } from '../tables/to-csv.js';
import { toLatex } from '../tables/to-latex.js';
import { toMarkdown } from '../tables/to-markdown.js';
import { sourceOf } from '../text/markup.js';
import { onAction, save } from './actions.js';

/** Sorting, and saving every row in the order shown. */
export function enableTable(view: HTMLElement, original: Table): void {
  let table = original;
  let most = FIRST_ROWS;
  const draw = () => (view.querySelector('tbody')!.innerHTML = sourceOf(rowsView(table, most)));

  onAction(view, 'sort', (button) => {
    const heading = button.closest('th')!;
    const descending = heading.getAttribute('aria-sort') === 'ascending';
    view.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
    table = sorted(table, { column: heading.cellIndex, descending });
    draw();
  });
  onAction(view, 'all', (button) => {
    most = Infinity;
    button.remove();
    draw();
  });
  onAction(view, 'csv', () => save(table.title, 'csv', 'text/csv', toCsv(table)));
  onAction(view, 'markdown', () => save(table.title, 'md', 'text/markdown', toMarkdown(table)));
  onAction(view, 'latex', () => save(table.title, 'tex', 'application/x-tex', toLatex(table)));
}
