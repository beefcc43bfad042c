import { quoted, Refusal } from '../file-error.js';
import type { Address } from './trace-builder.js';

export const MAX_LINE_BYTES = 2 ** 16;
export const OPEN_QUOTE = 'a quote is opened and not closed';
const MAX_FIELDS = 1024;
/** So many digits fit a double exactly, in either base. */
const EXACT_DIGITS = 13;
const QUOTE = 0x22;
const LOWER_CASE = 0x20;

const tableOf = (entry: (character: string) => number): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => entry(String.fromCharCode(byte)));

const separators = tableOf((character) => Number(' \t,;|"\x1a'.includes(character)));
const padding = tableOf((character) => Number(' \t"'.includes(character)));
const digits = tableOf((character) => (/[\da-f]/i.test(character) ? parseInt(character, 16) : 99));

const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];

/** A whole number that pandas or NumPy wrote as a float, if it has lost no digit. */
function wholeFloat(text: string): number | undefined {
  const [, whole, fraction, exponent] = /^(\d+)\.(\d+)(?:e\+(\d+))?$/i.exec(text) ?? [];
  // "4.000" could be four thousand.
  const exact = exponent ? fraction!.length >= Number(exponent) : whole && fraction!.length < 3;
  return exact && Number.isSafeInteger(Number(text)) ? Number(text) : undefined;
}

/** The fields of one line of text, found in place, since a trace has millions of lines. */
export class Fields {
  count = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private start = 0;
  private end = 0;
  private readonly starts = new Int32Array(MAX_FIELDS);
  private readonly ends = new Int32Array(MAX_FIELDS);
  private readonly parsed: Address = { high: 0, low: 0 };

  /** Any run of spaces, tabs, commas, semicolons or bars parts two fields. */
  split(bytes: Uint8Array, start: number, end: number): this {
    this.open(bytes, start, end);
    for (let at = start; at < end; at++) {
      const from = at;
      while (at < end && separators[bytes[at]!] === 0) at++;
      if (at > from) this.add(from, at);
    }
    return this;
  }

  /**
   * Each delimiter outside quotes parts two fields. Empty ones at the end are dropped. Returns
   * false if a quoted field goes on in the next line.
   */
  splitCsv(bytes: Uint8Array, start: number, end: number, delimiter: number): boolean {
    this.open(bytes, start, end);
    for (let at = start; at < end; at++) {
      let [from, inQuotes] = [at, false];
      for (; at < end && (inQuotes || bytes[at] !== delimiter); at++) {
        if (bytes[at] === QUOTE) inQuotes = !inQuotes;
      }
      if (inQuotes && bytes[from] === QUOTE) return false;
      if (inQuotes) throw new Refusal(OPEN_QUOTE);
      let to = at;
      while (from < to && padding[bytes[from]!] === 1) from++;
      while (from < to && padding[bytes[to - 1]!] === 1) to--;
      this.add(from, to);
    }
    while (this.count > 0 && this.ends[this.count - 1] === this.starts[this.count - 1]) {
      this.count--;
    }
    return true;
  }

  /** Replaces the line by one word. */
  only(word: string): this {
    const bytes = encoder.encode(word);
    return this.split(bytes, 0, bytes.length);
  }

  get line(): string {
    return decoder.decode(this.bytes.subarray(this.start, this.end));
  }

  text(field: number): string {
    if (field >= this.count) return '';
    return decoder.decode(this.bytes.subarray(this.starts[field], this.ends[field]));
  }

  /** Whether the field starts with `word`, which is in lower case, in either case. */
  startsWith(field: number, word: string): boolean {
    const start = this.starts[field]!;
    if (field >= this.count || this.ends[field]! - start < word.length) return false;
    for (let at = 0; at < word.length; at++) {
      const byte = this.bytes[start + at]!;
      if ((byte < 0x41 || byte > 0x5a ? byte : byte | LOWER_CASE) !== word.charCodeAt(at))
        return false;
    }
    return true;
  }

  /** Whether the line opens with a digit or a letter, and so with no remark's mark. */
  get opensWithWord(): boolean {
    const first = this.bytes[this.starts[0]!]!;
    return this.count > 0 && (first >= 0x41 || digits[first]! < 10);
  }

  is(field: number, word: string): boolean {
    return this.ends[field]! - this.starts[field]! === word.length && this.startsWith(field, word);
  }

  hasDigit(field: number): boolean {
    if (field >= this.count) return false;
    for (let at = this.starts[field]!; at < this.ends[field]!; at++) {
      if (digits[this.bytes[at]!]! < 10) return true;
    }
    return false;
  }

  isAmong(field: number, words: readonly string[]): boolean {
    for (const word of words) if (this.is(field, word)) return true;
    return false;
  }

  /** The field as 64 bits, valid until the next call. `0x` always means hexadecimal. */
  address(field: number, radix: 10 | 16, what = 'address'): Address {
    const prefixed = this.startsWith(field, '0x');
    const base = prefixed ? 16 : radix;
    const { bytes } = this;
    const end = this.ends[field]!;
    let at = this.starts[field]! + (prefixed ? 2 : 0);
    let valid = field < this.count && at < end;
    // The first digits need no carry, which is most of the work saved on a usual address.
    let head = 0;
    for (const stop = Math.min(end, at + EXACT_DIGITS); at < stop; at++) {
      const digit = digits[bytes[at]!]!;
      if (digit >= base) valid = false;
      head = head * base + digit;
    }
    let high = Math.floor(head / 2 ** 32);
    let low = head - high * 2 ** 32;
    for (; valid && at < end; at++) {
      const digit = digits[bytes[at]!]!;
      const sum = low * base + digit;
      const carry = Math.floor(sum / 2 ** 32);
      low = sum - carry * 2 ** 32;
      high = high * base + carry;
      valid = digit < base && high < 2 ** 32;
    }
    if (!valid) return this.float(field, base, what);
    this.parsed.high = high;
    this.parsed.low = low;
    return this.parsed;
  }

  decimal(field: number, what: string): number {
    const { high, low } = this.address(field, 10, what);
    if (high > 0) throw new Refusal(`the ${what} ${quoted(this.text(field))} is over 32 bits`);
    return low;
  }

  private open(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.count = 0;
  }

  private add(start: number, end: number): void {
    if (this.count === MAX_FIELDS) throw new Refusal(`this line has over ${MAX_FIELDS} fields`);
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  /** The last hope for a field that is not all digits. */
  private float(field: number, base: number, what: string): Address {
    const text = this.text(field);
    const value = base === 10 ? wholeFloat(text) : undefined;
    if (value !== undefined) return { high: Math.floor(value / 2 ** 32), low: value % 2 ** 32 };
    const kind = `${base === 16 ? 'hexadecimal' : 'decimal'} ${what}`;
    const rounded = /^([\d.,]+e\+\d+|\d{16,}\.0)$/i.test(text)
      ? ', which a spreadsheet has rounded'
      : '';
    throw new Refusal(`expected a ${kind} of up to 64 bits, and found ${quoted(text)}${rounded}`);
  }
}
