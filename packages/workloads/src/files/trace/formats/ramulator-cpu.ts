import type { LineFormat } from '../format.js';
import { column, fitting, isSpaced, type Row, shareOf, trendOf } from '../rows.js';

/** Where programs are loaded. No usual run of instructions without a miss is as long. */
const ADDRESS_LIKE = 2 ** 22;

/** Why a first column of numbers may not be the instructions between references. */
export function doubtCounts(rows: readonly Row[]): string | undefined {
  const counts = column(rows, 0).map(Number);
  const { rises, falls } = trendOf(counts);
  if (rises >= 3 && rises > 9 * falls) return 'its first column rises like a time or an index';
  if (shareOf(counts, (count) => count >= ADDRESS_LIKE) > 0.5) {
    return 'its first column is as large as a time or an address';
  }
  const sized = counts.every((count) => [1, 2, 4, 8, 16, 32, 64].includes(count));
  return sized && rows.length >= 8 && counts.includes(8) && rises > 0
    ? 'its first column looks like a size'
    : undefined;
}

function doubtAddresses(rows: readonly Row[]): string | undefined {
  const [counts, loads, writeBacks] = [0, 1, 2].map((at) => column(rows, at).map(Number));
  const highest = Math.max(...loads!);
  if (highest <= 256 && highest < Math.max(...counts!, ...writeBacks!)) {
    return 'its second column is too small for an address';
  }
  // Some misses evict nothing, and what the others write back was loaded from the same memory.
  if (writeBacks!.length === rows.length) {
    const small = Math.max(...writeBacks!) < Math.min(2 ** 21, Math.max(513, Math.min(...loads!)));
    const few = new Set(writeBacks).size * 4 <= new Set(loads).size;
    const loaded = new Set(loads);
    if ((small || few) && !writeBacks!.every((it) => loaded.has(it))) {
      return 'its third column looks like a size';
    }
  }
  const even = writeBacks!.length === 0 || writeBacks!.length === rows.length;
  return even && !isSpaced(rows) ? 'Ramulator parts its columns with spaces' : undefined;
}

export const ramulatorCpu: LineFormat = {
  id: 'ramulator-cpu',
  name: 'Ramulator CPU',
  expected: 'an instruction count, a load address and perhaps a write-back address',
  countsInstructions: true,
  fits: fitting(/^\d+( \d+| 0x[\da-f]+){1,2}$/i),
  doubt: (rows) => doubtAddresses(rows) ?? doubtCounts(rows),
  start(trace, named) {
    // A Dinero trace that opens with a long run of reads shows what it is only later.
    let likeDinero = !named;
    return {
      read(fields) {
        if (fields.count !== 2 && fields.count !== 3) return false;
        const count = fields.decimal(0, 'instruction count');
        likeDinero &&= count <= 2 && fields.count === 2 && fields.startsWith(1, '0x');
        // The count leaves out the load itself.
        trace.execute(count + 1);
        trace.refer(fields.address(1, 10), false);
        if (fields.count === 3) trace.refer(fields.address(2, 10), true);
        return true;
      },
      warnings: () =>
        likeDinero && trace.instructions > trace.log.length
          ? ["Its counts are all 0, 1 or 2, like Dinero's labels; if they are, set format=dinero."]
          : [],
    };
  },
};
