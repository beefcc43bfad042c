import { viewOf } from '../input/byte-reader.js';
import type { BinaryFormat, Format, LineFormat } from './format.js';
import { binaryFormats, lineFormats } from './formats.js';
import { setting } from './options.js';
import { isNumber, type Row, rowsOf, shareOf } from './rows.js';
import { findHeader } from './table/header.js';

/** A format is told from so much of a file. */
export const HEAD_BYTES = 2 ** 16;

/** A format whose shape the content has. */
export interface Candidate<F extends Format = Format> {
  readonly format: F;
  readonly doubt?: string;
}

/** Those with no doubt on them. A trace is read only if there is exactly one. */
export const plausible = <F extends Format>(candidates: readonly Candidate<F>[]): F[] =>
  candidates.filter(({ doubt }) => !doubt).map(({ format }) => format);

/** A format that fits for fewer rows than a plausible one is out. */
export function lineCandidates(rows: readonly Row[]): Candidate<LineFormat>[] {
  const all = lineFormats.flatMap((format) => {
    const misfit = rows.findIndex((row) => !format.fits(row));
    const fitted = misfit < 0 ? rows : rows.slice(0, misfit);
    return fitted.length > 0 ? { format, doubt: format.doubt?.(fitted), reach: fitted.length } : [];
  });
  const reach = Math.max(...all.map((it) => (it.doubt ? 0 : it.reach)));
  return all.filter((candidate) => candidate.reach >= reach);
}

/** Where the content suits records of two lengths, a short file's own length decides. */
export function binaryCandidates(head: Uint8Array): Candidate<BinaryFormat>[] {
  const all = binaryFormats.flatMap((format) => {
    const { recordBytes } = format;
    const records = Array.from({ length: Math.floor(head.length / recordBytes) }, (_, at) =>
      viewOf(head.subarray(at * recordBytes, (at + 1) * recordBytes)),
    );
    return records.length > 0 ? { format, doubt: format.doubt(records) } : [];
  });
  const whole = all.filter(({ format }) => head.length % format.recordBytes === 0);
  return head.length < HEAD_BYTES && plausible(whole).length > 0 ? whole : all;
}

/** Why no one format was chosen, with a line for each way to choose. */
export function undecided(candidates: readonly Candidate[], ...otherWays: string[]): string {
  const ambiguous = plausible(candidates).length > 1;
  const ways = candidates
    .filter(({ doubt }) => !(ambiguous && doubt))
    .map(({ format: { id, name }, doubt }) => {
      const title = name.replace(/ \(.*/, '');
      return `${setting('format', id)} for ${title}${doubt ? `, though ${doubt}` : ''}`;
    });
  const cause = ambiguous ? 'it fits several' : 'it fits none well';
  return [`its format is ambiguous: ${cause}. Say which it is:`, ...otherWays, ...ways].join(
    '\n  ',
  );
}

/** The lines of a text's head. The last may have been cut. */
export function linesOf(text: string, whole: boolean): string[] {
  const lines = text.split(/\r\n?|\n/);
  return whole ? lines : lines.slice(0, -1);
}

/** Whether text that was given as an image is a trace, though perhaps of no known format. */
export function isTextTrace(text: string): boolean {
  const lines = linesOf(text, false);
  const rows = rowsOf(lines);
  if (rows.length === 0) return /^==\d+== /.test(text);
  const numeric = shareOf(rows, ({ cells }) => cells.length <= 6 && cells.some(isNumber));
  const fitted = lineFormats.some((format) => shareOf(rows, format.fits) > 0.5);
  const isRecord = ({ cells }: Row) =>
    cells.some((cell) => cell.length > 4 && isNumber(cell)) &&
    cells.every((cell) => isNumber(cell) || /^(.{1,2}|read|write|load|store)$/i.test(cell));
  return (
    fitted ||
    shareOf(rows, isRecord) > 0.5 ||
    (numeric >= 0.5 && findHeader(lines, {}) !== undefined)
  );
}

/** The name of the binary format that bytes given as an image could be. */
export function binaryTraceIn(head: Uint8Array): string | undefined {
  const opensWithZeros = head.subarray(0, 16).every((byte) => byte === 0);
  return opensWithZeros ? undefined : plausible(binaryCandidates(head))[0]?.name;
}
