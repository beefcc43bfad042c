import type { LineFormat } from '../format.js';
import { mixedProcesses } from '../processes.js';
import { fitting } from '../rows.js';

const ADDRESS = 3;
/** `PERF_MEM_OP_STORE`, in the data source. */
const STORE = 4;

/** What `perf mem -D report` prints: pid, tid, ip, address, ..., weight, data source and symbol. */
export const perfMem: LineFormat = {
  id: 'perf-mem',
  name: 'perf mem (only sampled references; loads, unless the data source says store)',
  expected: 'a sample, as from perf mem -D report',
  countsInstructions: false,
  fits: fitting(/^-?\d+ -?\d+( 0x[\da-f]+){2}( \S+){0,4} \d+ 0x[\da-f]+ \S*:/i),
  start(trace) {
    const pids = new Set<string>();
    return {
      read(fields) {
        // A physical address and page sizes may come first, but only the weight is a bare number.
        let source = ADDRESS + 2;
        const followsWeight = () => !fields.startsWith(source - 1, '0x');
        while (source < fields.count && !(fields.startsWith(source, '0x') && followsWeight()))
          source++;
        if (source >= fields.count) return false;
        pids.add(fields.text(0));
        const store = (fields.address(source, 16, 'data source').low & STORE) !== 0;
        // A slip in perf's format string puts "016" before the first sample's address.
        const address = fields
          .only(fields.text(ADDRESS).replace(/^0x016(?=.)/i, ''))
          .address(0, 16);
        trace.execute(1);
        if (address.high !== 0 || address.low !== 0) trace.refer(address, store);
        return true;
      },
      warnings: () => mixedProcesses(pids, 'keep the lines of one'),
    };
  },
};
