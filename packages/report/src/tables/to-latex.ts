import { visible } from '../text/visible.js';
import { type Cell, cellText, type Column, isNumeric, type Table } from './table.js';

const SPELT: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  '`': '\\textasciigrave{}',
};

/** Braces keep `[` and `*` from being read as part of a `\\` before them, and part ligatures. */
const escaped = (text: string): string =>
  visible(text)
    .replace(
      /[\\~^<>|"`{}$&#_%[*]/g,
      (found) => SPELT[found] ?? ('[*'.includes(found) ? `{${found}}` : `\\${found}`),
    )
    .replace(/([-',])(?=\1)/g, '$1{}');

function cellSource(cell: Cell, column: Column): string {
  if (cell === null) return '--';
  if (typeof cell === 'string') return escaped(cell);
  return cellText(cell, column).replaceAll('-', '$-$');
}

const line = (cells: readonly string[]): string => `    ${cells.join(' & ')} \\\\`;

/** A heading of several words is set on two lines, as it would otherwise decide the column's width. */
function headingSource(column: Column): string {
  const words = column.heading.split(' ');
  if (words.length === 1) return escaped(column.heading);
  const half = Math.floor(words.length / 2);
  const lines = [words.slice(0, half), words.slice(half)].map((part) => escaped(part.join(' ')));
  return `\\shortstack[${isNumeric(column) ? 'r' : 'l'}]{\\strut ${lines.join('\\\\\\strut ')}}`;
}

/** A float for the booktabs package, with the columns that a terminal shows. Labels stay text. */
export function toLatex({ title, columns, rows, grouped }: Table): string {
  const shown = [...columns.entries()].filter(([at, { wideOnly }]) =>
    grouped ? at > 0 && !wideOnly : !wideOnly,
  );
  const body = rows.flatMap((row, at) => {
    const group = row[0] ?? null;
    const heading = `\\multicolumn{${shown.length}}{l}{\\textit{${cellSource(group, columns[0]!)}}}`;
    return [
      ...(grouped && group !== rows[at - 1]?.[0] ? [line([heading])] : []),
      line(shown.map(([column, declared]) => cellSource(row[column] ?? null, declared))),
    ];
  });
  return [
    '% Needs \\usepackage{booktabs}.',
    '\\begin{table*}',
    '  \\centering\\footnotesize',
    `  \\caption{${escaped(title)}}`,
    `  \\begin{tabular}{${shown.map(([, column]) => (isNumeric(column) ? 'r' : 'l')).join('')}}`,
    '    \\toprule',
    line(shown.map(([, column]) => headingSource(column))),
    '    \\midrule',
    ...body,
    '    \\bottomrule',
    '  \\end{tabular}',
    '\\end{table*}\n',
  ].join('\n');
}
