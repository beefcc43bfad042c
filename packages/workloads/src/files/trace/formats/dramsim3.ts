import type { LineFormat } from '../format.js';
import { column, doubtRadix, fitting, trendOf } from '../rows.js';

/** DRAMsim3 takes any other word for a read. These are the ones that DRAMSim's traces have. */
const WRITES = ['write', 'p_mem_wr', 'boff'];
const READS = ['read', 'ifetch', 'p_mem_rd', 'p_fetch', 'p_lock_rd', 'p_lock_wr'];

export const dramsim3: LineFormat = {
  id: 'dramsim3',
  name: 'DRAMsim3 (a cycle counts as an instruction)',
  expected: 'a hexadecimal address, READ or WRITE, and a cycle',
  countsInstructions: true,
  fits: fitting(new RegExp(`^(0x)?[\\da-f]+ (${[...WRITES, ...READS].join('|')}) \\d+$`, 'i')),
  doubt(rows) {
    const { rises, falls } = trendOf(column(rows, 2).map(Number));
    if (9 * falls > rises) return 'its third column does not rise like a cycle';
    return doubtRadix(column(rows, 0));
  },
  start(trace) {
    let latest: number | undefined;
    return {
      read(fields) {
        const store = fields.isAmong(1, WRITES);
        if (fields.count !== 3 || !(store || fields.isAmong(1, READS))) return false;
        const { high, low } = fields.address(2, 10, 'cycle');
        const cycle = high * 2 ** 32 + low;
        latest ??= cycle;
        trace.execute(Math.max(1, cycle - latest));
        latest = Math.max(latest, cycle);
        trace.refer(fields.address(0, 16), store);
        return true;
      },
    };
  },
};
