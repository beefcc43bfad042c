import { largest } from '../statistics/estimate.js';
import { visible } from '../text/visible.js';
import { lengthOf, wrap } from '../text/wrap.js';
import { cellText, isNumeric, type Column, type Table } from './table.js';

const WIDTH = 80;
const GAP = '  ';
const NARROWEST_TEXT = 10;
const LONGEST_WORD = 24;

export const paragraph = (text: string, hang = ''): string =>
  `${wrap(visible(text), WIDTH, hang).join('\n')}\n`;

/** Takes width from the headings first, then from the widest text. Numbers are never broken. */
function fit(columns: readonly Column[], rows: readonly string[][], room: number): number[] {
  const widest = (texts: string[]) => largest(texts.map(lengthOf));
  const total = (widths: number[]) => widths.reduce((sum, width) => sum + width + GAP.length, 0);
  const withHeadings = (pieces: (heading: string) => string[]) =>
    columns.map(({ heading }, at) => widest([...pieces(heading), ...rows.map((row) => row[at]!)]));
  const roomy = withHeadings((heading) => [heading]);
  if (total(roomy) <= room + GAP.length) return roomy;
  const widths = withHeadings((heading) => heading.split(' '));
  // The first column can have lines of its own. The others keep their words whole, within reason.
  const least = columns.map((_, at) => {
    const word = at === 0 ? 0 : widest(rows.flatMap((row) => row[at]!.split(' '))) + GAP.length;
    return Math.max(NARROWEST_TEXT, Math.min(LONGEST_WORD, word));
  });
  while (total(widths) > room + GAP.length) {
    const texts = widths.map((width, at) =>
      isNumeric(columns[at]!) || width <= least[at]! ? 0 : width,
    );
    if (largest(texts) === 0) break;
    widths[texts.indexOf(largest(texts))]!--;
  }
  return widths;
}

/** The table for an 80-column terminal. Long labels wrap, and control characters are spelt out. */
export function toText(table: Table): string {
  const shown = table.columns
    .map((column, at) => ({ ...column, heading: visible(column.heading), at }))
    .filter(({ wideOnly, at }) => !wideOnly && !(table.grouped && at === 0));
  const rows = table.rows.map((row) =>
    shown.map((column) => visible(cellText(row[column.at] ?? null, column))),
  );
  const indent = table.grouped ? GAP : '';
  const widths = fit(shown, rows, WIDTH - indent.length);

  const print = (cells: readonly string[], hang = ''): string => {
    const wrapped = cells.map((cell, at) => wrap(cell, widths[at]!, hang));
    return Array.from({ length: largest(wrapped.map((lines) => lines.length)) }, (_, line) => {
      const padded = wrapped.map((lines, at) => {
        const text = lines[line] ?? '';
        const padding = ' '.repeat(widths[at]! - lengthOf(text));
        return isNumeric(shown[at]!) ? padding + text : text + padding;
      });
      return `${(indent + padded.join(GAP)).trimEnd()}\n`;
    }).join('');
  };
  // A label that does not fit reads better whole, over its figures, than as a stack of pieces.
  const printRow = ([first = '', ...rest]: readonly string[]): string =>
    rest.length === 0 || lengthOf(first) <= widths[0]!
      ? print([first, ...rest], GAP)
      : wrap(indent + first, WIDTH, indent + GAP).join('\n') + '\n' + print(['', ...rest], GAP);
  const groupHeading = (at: number): string => {
    const group = table.rows[at]![0] ?? null;
    const starts = table.grouped && group !== table.rows[at - 1]?.[0];
    return starts ? paragraph(cellText(group, table.columns[0]!)) : '';
  };
  return [
    print(shown.map(({ heading }) => heading)),
    print(widths.map((width) => '-'.repeat(width))),
    ...rows.map((row, at) => groupHeading(at) + printRow(row)),
  ].join('');
}
