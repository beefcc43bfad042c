import type { LineFormat } from '../format.js';
import { column, fitting } from '../rows.js';
import { doubtCounts } from './ramulator-cpu.js';

/** What Ramulator reads when it simulates the caches itself. Without a letter, a line is a load. */
export const ramulatorUnfiltered: LineFormat = {
  id: 'ramulator-unfiltered',
  name: "Ramulator's unfiltered CPU trace",
  expected: 'an instruction count, an address, and R or W',
  countsInstructions: true,
  fits: fitting(/^\d+ (\d+|0x[\da-f]+)( [rw])?$/i),
  doubt: (rows) => (column(rows, 2).length === 0 ? 'no line has R or W' : doubtCounts(rows)),
  start: (trace) => ({
    read(fields) {
      const store = fields.is(2, 'w');
      if (fields.count !== (store || fields.is(2, 'r') ? 3 : 2)) return false;
      trace.execute(fields.decimal(0, 'instruction count') + 1);
      trace.refer(fields.address(1, 10), store);
      return true;
    },
  }),
};
