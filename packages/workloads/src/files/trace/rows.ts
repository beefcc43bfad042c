/** One of a text trace's first lines, from which its format is told. */
export interface Row {
  readonly line: number;
  readonly text: string;
  readonly cells: readonly string[];
  /** The cells, with one space between them. */
  readonly words: string;
}

const MOST_ROWS = 2000;

/** Comments, and valgrind's own `==pid==`, `--pid--` and `**pid**` lines. */
export const REMARKS = ['#', '==', '--', '**'];

/** The lines that hold records, parted as `Fields.split` parts them. */
export function rowsOf(lines: readonly string[]): Row[] {
  const rows: Row[] = [];
  for (let at = 0; at < lines.length && rows.length < MOST_ROWS; at++) {
    // eslint-disable-next-line no-control-regex
    const cells = lines[at]!.match(/[^ \t,;|"\x1a]+/g);
    if (!cells || REMARKS.some((opening) => cells[0].startsWith(opening))) continue;
    rows.push({ line: at + 1, text: lines[at]!, cells, words: cells.join(' ') });
  }
  return rows;
}

export const fitting =
  (shape: RegExp) =>
  ({ words }: Row): boolean =>
    shape.test(words);

/** Of the rows that have it. */
export const column = (rows: readonly Row[], at: number): string[] =>
  rows.flatMap(({ cells }) => cells[at] ?? []);

export const shareOf = <A>(items: readonly A[], test: (item: A) => boolean): number =>
  items.filter(test).length / items.length;

/** Whether spaces or tabs part the first two columns, as they do where a simulator is to read it. */
export const isSpaced = ([first]: readonly Row[]): boolean =>
  !/^[\s"]*\w+[\s"]*[,;|]/.test(first!.text);

export const isDigits = (cell: string): boolean => /^\d+$/.test(cell);

/** Decimal, or hexadecimal with `0x` or with at least one digit. */
export const isNumber = (cell = ''): boolean =>
  /^(0x[\da-f]+|(?=.*\d)[\da-f]+|-?\d+\.\d+(e[+-]\d+)?)$/i.test(cell);

export const isMultiple = (cell: string, of: bigint): boolean => BigInt(cell) % of === 0n;

/** How often a column goes up and down from one row to the next. */
export function trendOf(values: readonly number[]): { rises: number; falls: number } {
  const steps = values.slice(1).map((value, at) => value - values[at]!);
  return { rises: steps.filter((it) => it > 0).length, falls: steps.filter((it) => it < 0).length };
}

/** For a format whose addresses are hexadecimal with or without `0x`. */
export const doubtRadix = (addresses: readonly string[]): string | undefined =>
  addresses.every(isDigits) ? 'its addresses could be decimal' : undefined;
