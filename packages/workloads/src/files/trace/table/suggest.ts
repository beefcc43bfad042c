import { setting } from '../options.js';
import { isNumber, trendOf } from '../rows.js';
import { valuesOf } from './columns.js';
import { anyHeader } from './header.js';

/** How to read a text as a table. The example is its column that is most like addresses. */
export function suggestColumns(lines: readonly string[]): string {
  const header = anyHeader(lines);
  const scores = header.names.map((_, at) => {
    const values = valuesOf(header, at).slice(0, 100);
    if (values.length === 0 || !values.every(isNumber)) return 0;
    const isHex = values.some((value) => /[a-fx]/i.test(value));
    const wanders = trendOf(values.map(Number)).falls > 0;
    const isWide = values.every((value) => value.length > 4);
    return (isWide ? 100 : 0) + (isHex ? 40 : 0) + (wanders ? 20 : 0) + values[0]!.length;
  });
  const best = Math.max(0, ...scores);
  const example = best > 0 ? ` (perhaps ${scores.indexOf(best) + 1})` : '';
  return (
    `${setting('addressColumn', 'N')} for a table with addresses in column N${example}; ` +
    'operationColumn and gapColumn name its other columns'
  );
}
