import type { LineFormat } from '../format.js';
import { column, doubtRadix, fitting } from '../rows.js';

/** The manual's tool prints `ip: R address`. That of SimpleExamples adds a size and the value. */
export const pinatrace: LineFormat = {
  id: 'pinatrace',
  name: "Pin's pinatrace",
  expected: '"ip: R address" or "ip: W address"',
  countsInstructions: false,
  fits: fitting(/^(0x)?[\da-f]+: [rw] ((0x)?[\da-f]+|\(nil\))( |$)/i),
  doubt: (rows) => doubtRadix(column(rows, 2)),
  start(trace) {
    let referencesAtEnd = 0;
    return {
      read(fields) {
        const store = fields.is(1, 'w');
        if (!store && !fields.is(1, 'r')) return false;
        trace.execute(1);
        // A prefetch may name the null pointer, which printf spells out.
        if (!fields.is(2, '(nil)')) trace.refer(fields.address(2, 16), store);
        return true;
      },
      remark(text) {
        if (/#\s*eof/i.test(text)) referencesAtEnd = trace.log.length;
      },
      warnings: () =>
        referencesAtEnd < trace.log.length
          ? ['It lacks the closing "#eof", so it was cut short, or the program called exec.']
          : [],
    };
  },
};
