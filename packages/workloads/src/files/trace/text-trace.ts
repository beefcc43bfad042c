import { atLine, quoted, Refusal } from '../file-error.js';
import type { ByteReader } from '../input/byte-reader.js';
import { asUtf8, forEachLine } from '../input/text-lines.js';
import { Fields, MAX_LINE_BYTES } from './fields.js';
import type { LineFormat, Reading } from './format.js';
import { CSV, formatIds, lineFormats, OBJECT_CSV } from './formats.js';
import { checkUsed, setting, TABLE_OPTIONS, type TraceOptions } from './options.js';
import { HEAD_BYTES, lineCandidates, linesOf, plausible, undecided } from './recognise.js';
import { REMARKS, type Row, rowsOf } from './rows.js';
import { findHeader, headerOf } from './table/header.js';
import { readTable } from './table/read-table.js';
import { suggestColumns } from './table/suggest.js';
import type { TraceBuilder } from './trace-builder.js';

/** How far to look for records behind comments. */
const MAX_HEAD_BYTES = 2 ** 24;
const ENOUGH_ROWS = 100;

async function headOf(text: ByteReader): Promise<{ lines: string[]; rows: Row[] }> {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const head = await text.peek(length);
    const whole = head.length < length || length >= MAX_HEAD_BYTES;
    const lines = linesOf(new TextDecoder().decode(head), whole);
    const rows = rowsOf(lines);
    if (whole || rows.length >= ENOUGH_ROWS) return { lines, rows };
  }
}

const isRemark = (fields: Fields): boolean =>
  !fields.opensWithWord &&
  (fields.count === 0 || REMARKS.some((opening) => fields.startsWith(0, opening)));

async function readLines(
  text: ByteReader,
  format: LineFormat,
  trace: TraceBuilder,
  options: TraceOptions,
): Promise<Reading> {
  checkUsed(options, format);
  const [reader, fields] = [format.start(trace, options.format !== undefined), new Fields()];
  await forEachLine(text, MAX_LINE_BYTES, (bytes, start, end) => {
    if (isRemark(fields.split(bytes, start, end))) reader.remark?.(fields.line);
    else if (!reader.read(fields)) {
      throw new Refusal(`expected ${format.expected}, and found ${quoted(fields.line)}`);
    }
  });
  return { ...format, warnings: reader.warnings?.() };
}

function unknown(rows: readonly Row[], lines: readonly string[]): Refusal {
  const [first] = rows;
  if (!first) return new Refusal('it holds no references (lackey needs --trace-mem=yes)');
  const [candidates, asTable] = [lineCandidates(rows), suggestColumns(lines)];
  const message =
    candidates.length > 0
      ? undecided(candidates, asTable)
      : `no known format has a line such as ${quoted(first.text)}. Say how to read it:\n  ` +
        `${asTable}\n  ${setting('format', 'NAME')}, one of ${formatIds.join(', ')}`;
  return new Refusal(message, atLine(first.line));
}

export async function readTextTrace(
  reader: ByteReader,
  trace: TraceBuilder,
  options: TraceOptions,
): Promise<Reading> {
  const text = await asUtf8(reader);
  const named = lineFormats.find(({ id }) => id === options.format);
  if (named) return readLines(text, named, trace, options);
  const { lines, rows } = await headOf(text);
  const isTable =
    [CSV, OBJECT_CSV].includes(options.format!) || TABLE_OPTIONS.some((key) => key in options);
  const [format, rival] = isTable ? [] : plausible(lineCandidates(rows));
  const findTable = () => (isTable ? headerOf(lines, options) : findHeader(lines, options));
  // A table whose other columns are empty looks like a list of objects.
  const isListed = format && !rival && !(format.objects && findTable()?.delimiter);
  if (isListed) return readLines(text, format, trace, options);
  const header = findTable();
  if (!header) throw unknown(rows, lines);
  return readTable(text, header, trace, options);
}
