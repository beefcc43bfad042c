import type { Fields } from './fields.js';
import type { Row } from './rows.js';
import type { TraceBuilder } from './trace-builder.js';

/** How a trace was read, for the result's notes. */
export interface Reading {
  readonly name: string;
  readonly countsInstructions: boolean;
  readonly warnings?: readonly string[];
}

export interface Format {
  /** The value of the parameter `format`. */
  readonly id: string;
  readonly name: string;
  readonly countsInstructions: boolean;
  /** It names objects, each of which stands for a page, and so has no addresses. */
  readonly objects?: boolean;
}

export interface LineReader {
  /** Adds one line to the trace, or returns false if the line has another shape. */
  read(fields: Fields): boolean;
  /** Sees each comment. */
  remark?(text: string): void;
  /** Once the whole trace has been read. */
  warnings?(): string[];
}

/** Text with a record on each line, and no header. */
export interface LineFormat extends Format {
  /** What a line should look like, for a message. */
  readonly expected: string;
  fits(row: Row): boolean;
  /** Why the first rows, which all fit, are not evidence enough. */
  doubt?(rows: readonly Row[]): string | undefined;
  /** `named` if the user chose the format. */
  start(trace: TraceBuilder, named: boolean): LineReader;
}

/** Little-endian records of one length, with no header. */
export interface BinaryFormat extends Format {
  readonly recordBytes: number;
  /** Why the first records are not evidence enough. */
  doubt(records: readonly DataView[]): string | undefined;
  /** Gives the way to add the record that starts `at` bytes into `view`. */
  start(trace: TraceBuilder): (view: DataView, at: number) => void;
}
