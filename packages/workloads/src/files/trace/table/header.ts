import { quoted, Refusal } from '../../file-error.js';
import { Fields } from '../fields.js';
import type { TraceOptions } from '../options.js';
import { isNumber, rowsOf } from '../rows.js';
import { ADDRESS, keyOf, OBJECT, OBJECT_ID } from './column-names.js';

/** A spreadsheet may put a title above its header. */
const MAX_TITLE_LINES = 8;

/** The top of a table. */
export interface Header {
  /** Nothing if runs of spaces part the columns. */
  readonly delimiter?: number;
  /** Empty strings if the table has no header. */
  readonly names: readonly string[];
  /** The last line that holds no data. */
  readonly line: number;
  /** The cells of the first rows. */
  readonly rows: readonly (readonly string[])[];
}

const isWordy = (cells: readonly string[]): boolean => !cells.some(isNumber);

const delimiterOf = (line: string): number | undefined =>
  /[,;\t|]/.exec(line.replace(/"[^"]*"/g, ''))?.[0].charCodeAt(0);

/** Faults are left for the reader, which knows the line's number. */
function cellsOf(lines: readonly string[], delimiter: number | undefined): string[][] {
  const fields = new Fields();
  return lines.flatMap((line) => {
    const bytes = Buffer.from(line);
    try {
      if (isComment(fields.split(bytes, 0, bytes.length))) return [];
      if (delimiter !== undefined && !fields.splitCsv(bytes, 0, bytes.length, delimiter)) return [];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
    return [Array.from({ length: fields.count }, (_, at) => fields.text(at))];
  });
}

/** A row may start with such a thing as `#N/A` or `--`, so only `#` on its own opens a comment. */
export const isComment = (fields: Fields): boolean =>
  !fields.opensWithWord && (fields.count === 0 || fields.is(0, '#'));

/** With each quoted cell on one line. */
const joined = (lines: readonly string[]): string[] =>
  lines
    .join('\n')
    .replace(/"[^"]*"/g, (cell) => cell.replaceAll('\n', ' '))
    .split('\n');

function headerAt(lines: readonly string[], line: number): Header {
  const text = lines[line - 1]!.replace(/^\s*#+\s*(?![\s,;|])/, '');
  const delimiter = delimiterOf(text);
  const [names = []] = cellsOf([text.replace(/^#(?=[\s,;|])/, 'number')], delimiter);
  let rows: Header['rows'] | undefined;
  return {
    delimiter,
    names,
    line,
    // Most lines that could be a header are turned down by their names alone.
    get rows() {
      return (rows ??= cellsOf(joined(lines.slice(line)), delimiter));
    },
  };
}

/** The lines that could be a header: those down to the first of data, and a comment above all. */
function possibleHeaders(lines: readonly string[]): Header[] {
  const rows = rowsOf(lines).slice(0, MAX_TITLE_LINES + 1);
  const data = rows.findIndex(({ cells }) => cells.length > 1 && cells.every(isNumber));
  const headers = (data < 0 ? rows : rows.slice(0, data)).map(({ line }) => headerAt(lines, line));
  const above = lines.slice(0, (rows[0]?.line ?? 1) - 1).findLastIndex((it) => it.trim() !== '');
  if (!lines[above]?.trimStart().startsWith('#')) return headers;
  // NumPy and libCacheSim write the header as a comment.
  const commented = headerAt(lines, above + 1);
  const widest = Math.max(...commented.rows.map((cells) => cells.length));
  const { delimiter, names } = commented;
  const withEmptyCells = delimiter && rows[0]?.text.split(String.fromCharCode(delimiter)).length;
  const fits =
    widest === names.length || (widest < names.length && withEmptyCells === names.length);
  return fits ? [...headers, commented] : headers;
}

/** A row is cut short where its last cells are empty. A number then tells it from prose. */
const isRowUnder = ({ names }: Header, cells: readonly string[]): boolean =>
  cells.length === names.length || (cells.length < names.length && !isWordy(cells));

/** A header that names the column of addresses or objects. One with numbers below it comes first. */
export function findHeader(lines: readonly string[], options: TraceOptions): Header | undefined {
  const { addressColumn } = options;
  const tests = addressColumn
    ? [(name: string) => keyOf(name) === keyOf(addressColumn)]
    : [ADDRESS, OBJECT].map((pattern) => (name: string) => pattern.test(keyOf(name)));
  const headers = possibleHeaders(lines);
  const found = tests.flatMap((test) =>
    headers.flatMap((header) => {
      const at = header.names.findIndex(test);
      return at < 0 ? [] : { header, isAboveNumbers: isNumber(header.rows[0]?.[at]) };
    }),
  );
  // Any prose has a word such as "key" or "page", so above other words it takes a table's shape too.
  const likely = ({ header }: (typeof found)[number]) =>
    addressColumn ||
    header.names.some((name) => ADDRESS.test(keyOf(name)) || OBJECT_ID.test(keyOf(name))) ||
    (header.delimiter &&
      isWordy(header.names) &&
      header.rows.every((cells) => isRowUnder(header, cells)));
  // A record whose key is a word such as "page" is no header, if a line of words alone could be.
  const wordy = found.filter((it) => isWordy(it.header.names) && it.header.delimiter && likely(it));
  const best = found.filter(({ header }) => wordy.length === 0 || isWordy(header.names));
  return (best.find(({ isAboveNumbers }) => isAboveNumbers) ?? best.find(likely))?.header;
}

function noHeader(lines: readonly string[], first: number): Header {
  // A spreadsheet's error value in the first cell does not make a comment.
  const start = lines.findIndex(
    (line, at) => at + 1 >= first || /^(#[A-Z/0]+[!?]?|--)[,;\t|]/.test(line),
  );
  // In lines like lackey's, spaces part a letter from what follows.
  const isLettered = lines
    .slice(start, start + 2)
    .every((line) => /^\s*[a-z]{1,2} +\w/i.test(line));
  const delimiter = isLettered ? undefined : delimiterOf(lines[start]!);
  const rows = cellsOf(joined(lines.slice(start)), delimiter);
  const width = Math.max(0, ...rows.slice(0, 1000).map((cells) => cells.length));
  return { delimiter, names: Array<string>(width).fill(''), line: start, rows };
}

/** A table whose names, if it has any, are not known ones: words that stand above numbers. */
export function anyHeader(lines: readonly string[]): Header {
  // pandas numbers the columns of a table that has no names, and its rows under an empty cell.
  const isPandas = (cells: readonly string[]) =>
    cells.every((it, at) => it === `${at ? at - 1 : ''}`);
  const first = rowsOf(lines)[0]?.line ?? 1;
  const headed = [...possibleHeaders(lines), headerAt(lines, first)].find(
    ({ names, rows: [below = []] }) =>
      names.length >= below.length && (isWordy(names) || isPandas(names)) && !isWordy(below),
  );
  return headed ?? noHeader(lines, first);
}

/** The header of what the user has said is a table. */
export function headerOf(lines: readonly string[], options: TraceOptions): Header | undefined {
  const { addressColumn } = options;
  if (addressColumn === undefined) return findHeader(lines, options);
  if (/^\d+$/.test(addressColumn)) return findHeader(lines, {}) ?? anyHeader(lines);
  const header = findHeader(lines, options);
  if (header) return header;
  const names = anyHeader(lines).names.filter(Boolean).map(quoted).join(', ');
  const choices = names ? `its columns are ${names}` : 'it has no header, so give a number from 1';
  throw new Refusal(`addressColumn: it has no column ${quoted(addressColumn)}; ${choices}`);
}
