import { atLine, Refusal } from '../../file-error.js';
import type { ByteReader } from '../../input/byte-reader.js';
import { forEachLine } from '../../input/text-lines.js';
import { Fields, MAX_LINE_BYTES, OPEN_QUOTE } from '../fields.js';
import { type Header, isComment } from './header.js';

const SPACE = Uint8Array.of(0x20);

/** Hands `use` each row below the header. A quoted cell may run over several lines. */
export async function forEachRow(
  text: ByteReader,
  { line: headerLine, delimiter }: Header,
  use: (fields: Fields, line: number) => void,
): Promise<void> {
  const fields = new Fields();
  let unfinished: { line: number; bytes: Uint8Array } | undefined;
  const refuse = () => new Refusal(OPEN_QUOTE, atLine(unfinished!.line));
  await forEachLine(text, MAX_LINE_BYTES, (bytes, start, end, line) => {
    if (line <= headerLine) return;
    if (unfinished) {
      bytes = new Uint8Array(Buffer.concat([unfinished.bytes, SPACE, bytes.subarray(start, end)]));
      [start, end] = [0, bytes.length];
      if (end > MAX_LINE_BYTES) throw refuse();
    } else if (isComment(fields.split(bytes, start, end))) return;
    if (delimiter === undefined || fields.splitCsv(bytes, start, end, delimiter)) {
      unfinished = undefined;
      use(fields, line);
    } else {
      unfinished = {
        line: unfinished?.line ?? line,
        bytes: new Uint8Array(bytes.subarray(start, end)),
      };
    }
  });
  if (unfinished) throw refuse();
}
