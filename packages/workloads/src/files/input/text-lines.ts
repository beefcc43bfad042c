import { atLine, grouped, Refusal } from '../file-error.js';
import { ByteReader, hasMagic } from './byte-reader.js';

const LF = 10;
const CR = 13;

/** By its byte-order mark or, without one, by the zero beside each ASCII character. */
function utf16Order(head: Uint8Array): string | undefined {
  if (hasMagic(head, '\xff\xfe') || (head[0] && head[1] === 0 && head[3] === 0)) return 'utf-16le';
  if (hasMagic(head, '\xfe\xff') || (head[1] && head[0] === 0 && head[2] === 0)) return 'utf-16be';
  return undefined;
}

export const isUtf32 = (head: Uint8Array): boolean =>
  hasMagic(head, '\xff\xfe\0\0') || hasMagic(head, '\0\0\xfe\xff');

/** The first bytes of a file as text, unless they hold a control character that no text has. */
export function textIn(head: Uint8Array): string | undefined {
  const text = new TextDecoder(utf16Order(head)).decode(head);
  // eslint-disable-next-line no-control-regex
  return /[\0-\x07\x0e-\x19]/.test(text) ? undefined : text;
}

async function* transcode(reader: ByteReader, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  for await (const piece of reader.rest()) {
    yield Buffer.from(decoder.decode(piece, { stream: true }));
  }
  yield Buffer.from(decoder.decode());
}

/** The same text in UTF-8, without a byte-order mark. */
export async function asUtf8(reader: ByteReader): Promise<ByteReader> {
  const head = await reader.peek(4);
  if (isUtf32(head)) throw new Refusal('this text is in UTF-32; save it as UTF-8');
  const encoding = utf16Order(head);
  if (encoding) return new ByteReader({ chunks: transcode(reader, encoding) });
  if (hasMagic(head, '\xef\xbb\xbf')) await reader.some(3);
  return reader;
}

/**
 * Hands `use` each line that is not empty, as a range of bytes, whether lines end in LF, CRLF or
 * CR. A refusal that `use` throws is given the line's number.
 */
export async function forEachLine(
  text: ByteReader,
  maxLineBytes: number,
  use: (bytes: Uint8Array, start: number, end: number, line: number) => void,
): Promise<void> {
  let line = 1;
  let previous = 0;
  let unfinished: Uint8Array[] = [];
  let unfinishedBytes = 0;
  const checkLength = (length: number): void => {
    if (unfinishedBytes + length <= maxLineBytes) return;
    throw new Refusal(`this line is longer than ${grouped(maxLineBytes)} bytes`);
  };
  const finish = (piece: Uint8Array, start: number, end: number): void => {
    checkLength(end - start);
    if (unfinishedBytes > 0) {
      const whole = new Uint8Array(Buffer.concat([...unfinished, piece.subarray(start, end)]));
      [unfinished, unfinishedBytes] = [[], 0];
      use(whole, 0, whole.length, line);
    } else if (end > start) use(piece, start, end, line);
  };
  const split = (piece: Uint8Array): void => {
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at]!;
      if (byte > CR || (byte !== LF && byte !== CR)) continue;
      if (byte === CR || (at > 0 ? piece[at - 1] : previous) !== CR) {
        finish(piece, start, at);
        line++;
      }
      start = at + 1;
    }
    previous = piece.at(-1)!;
    checkLength(piece.length - start);
    if (start < piece.length) unfinished.push(new Uint8Array(piece.subarray(start)));
    unfinishedBytes += piece.length - start;
  };
  const numbered = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal) || error.place) throw error;
      throw new Refusal(error.message, atLine(line));
    }
  };
  for await (const piece of text.rest()) numbered(() => split(piece));
  numbered(() => finish(new Uint8Array(0), 0, 0));
}
