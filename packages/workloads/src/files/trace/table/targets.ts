import { Refusal } from '../../file-error.js';
import type { Fields } from '../fields.js';
import type { TraceOptions } from '../options.js';
import { isDigits, isMultiple, shareOf } from '../rows.js';
import type { TraceBuilder } from '../trace-builder.js';
import { keyOf } from './column-names.js';
import { titleOf, valuesOf } from './columns.js';
import type { Header } from './header.js';

/** What a table's rows refer to. */
export interface Targets {
  readonly name: string;
  /** How the column was understood. */
  readonly remark: string;
  readonly warnings: readonly string[];
  refer(fields: Fields, store: boolean): void;
}

/** Fewer different addresses than this show nothing by their alignment. */
const ENOUGH = 4;

function doubts(cells: readonly string[], hex: boolean, options: TraceOptions): string[] {
  const inBase = (cell: string) => (hex && !/^0x/i.test(cell) ? `0x${cell}` : cell);
  const distinct = [...new Set(cells.map((cell) => cell.replace(/\.0+$/, '')))].filter((cell) =>
    /^(\d+|0x[\da-f]+)$/i.test(inBase(cell)),
  );
  if (distinct.length < ENOUGH || options.addressUnit) return [];
  const aligned = (of: bigint, write: (cell: string) => string) =>
    shareOf(distinct, (cell) => isMultiple(write(cell), of));
  const couldBeHex = !hex && !options.addressBase && distinct.every(isDigits);
  if (couldBeHex && aligned(64n, (cell) => `0x${cell}`) === 1 && aligned(64n, inBase) < 1) {
    return ['Its addresses are read as decimal, but are aligned as hexadecimal; set addressBase.'];
  }
  const numbers =
    'Few of its addresses are multiples of 4, so they may number blocks or pages; ' +
    'set addressUnit to their size, or to 1B.';
  return aligned(4n, inBase) <= 0.5 ? [numbers] : [];
}

export function addressTargets(
  header: Header,
  at: number,
  trace: TraceBuilder,
  options: TraceOptions,
): Targets {
  const cells = valuesOf(header, at);
  const looksHex =
    keyOf(header.names[at]!).includes('hex') || cells.some((it) => /^\d*[a-f][\da-f]*$/i.test(it));
  const hex = options.addressBase ? options.addressBase === 'hex' : looksHex;
  return {
    name: 'CSV',
    remark: `addresses without 0x are ${hex ? 'hexadecimal' : 'decimal'}`,
    warnings: doubts(cells, hex, options),
    refer: (fields, store) => trace.refer(fields.address(at, hex ? 16 : 10), store),
  };
}

export function objectTargets(header: Header, at: number, trace: TraceBuilder): Targets {
  const title = titleOf(header, at);
  return {
    name: "libCacheSim's CSV",
    remark: `each object under ${title} is a page`,
    warnings: [],
    refer(fields, store) {
      const id = fields.text(at);
      if (id === '') throw new Refusal(`expected an object under ${title}, and found nothing`);
      trace.request(id, store);
    },
  };
}
