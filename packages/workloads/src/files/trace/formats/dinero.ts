import type { LineFormat, LineReader } from '../format.js';
import {
  column,
  doubtRadix,
  fitting,
  isDigits,
  isMultiple,
  isSpaced,
  type Row,
  shareOf,
} from '../rows.js';
import type { TraceBuilder } from '../trace-builder.js';
import { ramulatorCpu } from './ramulator-cpu.js';

/** Read, write, instruction fetch, miscellaneous read, copy-back and invalidate. */
const [WRITE, FETCH, LAST_REFERENCE] = [1, 2, 3];

/**
 * The rest of a line is a comment. The last two labels are orders to a cache, not references.
 * Until a fetch shows that the trace has them, each reference counts as an instruction.
 */
function reader(trace: TraceBuilder, labels: readonly string[], leastFields: number): LineReader {
  let fetches = false;
  return {
    read(fields) {
      const label = labels.findIndex((it) => fields.is(0, it));
      if (label < 0 || fields.count < leastFields) return false;
      const address = fields.address(1, 16);
      if (label > LAST_REFERENCE) return true;
      fetches ||= label === FETCH;
      if (label === FETCH || !fetches) trace.execute(1);
      trace.refer(address, label === WRITE);
      return true;
    },
  };
}

const isSize = (cell: string): boolean => /^(0x)?0*([1248]0?|16|32|64)$/i.test(cell);

/** Without a letter in its addresses, a line of din is a line of Ramulator's too. */
function doubtDin(rows: readonly Row[]): string | undefined {
  const [labels, addresses] = [column(rows, 0), column(rows, 1)];
  if (shareOf(labels, (label) => +label > FETCH) > 0.25) return 'its labels are seldom 0, 1 or 2';
  if (!isSpaced(rows)) return 'Dinero parts its columns with spaces';
  const isPlain = ({ cells: [, , size, more] }: Row) => !size || (!more && isSize(size));
  const isAlike = rows.every(ramulatorCpu.fits) && !ramulatorCpu.doubt!(rows);
  if (isAlike ? !rows.every(isPlain) : shareOf(rows, isPlain) <= 0.5)
    return 'it has columns that Dinero ignores';
  if (isAlike && labels.every((label) => label === '0')) return 'every label is 0';
  const aligned = (prefix: string) => addresses.every((it) => isMultiple(prefix + it, 64n));
  const isDecimal = () => new Set(addresses).size >= 32 || (aligned('') && !aligned('0x'));
  // A few digits can make the choice ambiguous, but never settle it.
  return addresses.every(isDigits) && isAlike && !isDecimal() ? undefined : doubtRadix(addresses);
}

export const dinero: LineFormat = {
  id: 'dinero',
  name: "Dinero's din",
  expected: 'a label from 0 to 5, then a hexadecimal address',
  countsInstructions: true,
  fits: fitting(/^[0-5] (0x)?[\da-f]+( |$)/i),
  doubt: doubtDin,
  start: (trace) => reader(trace, [...'012345'], 2),
};

export const dineroExtended: LineFormat = {
  id: 'dinero-extended',
  name: "Dinero's extended din",
  expected: 'r, w, i, m, c or v, then a hexadecimal address and size',
  countsInstructions: true,
  fits: fitting(/^[rwimcv]( (0x)?[\da-f]+){2}( |$)/i),
  doubt(rows) {
    const data = rows.filter(({ cells }) => /^[rw]$/i.test(cells[0]!));
    if (data.length === 0) return 'no line has r or w';
    if (shareOf(column(data, 2), isSize) < 0.9) return 'its third column does not look like a size';
    return doubtRadix(column(rows, 1));
  },
  start: (trace) => reader(trace, [...'rwimcv'], 3),
};
