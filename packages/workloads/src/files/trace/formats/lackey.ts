import type { LineFormat } from '../format.js';
import { mixedProcesses } from '../processes.js';
import { column, doubtRadix, fitting } from '../rows.js';

/** lk_main.c's `MAX_DSIZE`. */
const MAX_SIZE = 512;
const AS_PRINTED = /^\s*[ILSM]\s+[\da-f]+,\d+\s*$/i;
const USUAL_SIZE = /^(1|2|4|8|16|32|64)$/;
const EACH_ITS_LOG = 'give valgrind --trace-children=yes --log-file=app.%p.trace';

export const lackey: LineFormat = {
  id: 'lackey',
  name: "valgrind's lackey",
  expected: "I, L, S or M, then address,size (--log-file keeps the program's own output out)",
  countsInstructions: true,
  fits: fitting(/^([ilsm] (0x)?[\da-f]+ \d+|sb [\da-f]+)$/i),
  doubt(rows) {
    const sizes = column(rows, 2);
    if (sizes.some((size) => +size < 1 || +size > MAX_SIZE)) {
      return `its third column is not a size from 1 to ${MAX_SIZE}`;
    }
    if (rows.some(({ text, cells }) => AS_PRINTED.test(text) || /^i$/i.test(cells[0]!))) return;
    const areSizes = sizes.every((size) => USUAL_SIZE.test(size)) && sizes.some((it) => +it > 1);
    return areSizes ? doubtRadix(column(rows, 1)) : 'its third column could be a count';
  },
  start(trace) {
    const pids = new Set<string>();
    let [commands, referencesAtLastRemark] = [0, 0];
    return {
      read(fields) {
        const [fetch, modify] = [fields.is(0, 'i'), fields.is(0, 'm')];
        const loads = fetch || modify || fields.is(0, 'l');
        const stores = modify || fields.is(0, 's');
        // --trace-superblocks=yes adds lines that are no references.
        if (fields.count !== 3 || !(loads || stores)) return fields.is(0, 'sb');
        fields.decimal(2, 'size');
        const address = fields.address(1, 16);
        if (fetch) trace.execute(1);
        if (loads) trace.refer(address, false);
        if (stores) trace.refer(address, true);
        return true;
      },
      remark(text) {
        const [, pid, message] = /^\W*==(?:[\d:.]+ )?(\d+)==\s*(.*)/.exec(text) ?? [];
        if (pid === undefined) return;
        pids.add(pid);
        if (message!.startsWith('Command: ')) commands++;
        referencesAtLastRemark = trace.log.length;
      },
      warnings: () => [
        ...mixedProcesses(pids, EACH_ITS_LOG),
        ...(commands > pids.size
          ? [`It runs on through an exec, with ${commands} programs in one address space.`]
          : []),
        ...(pids.size > 0 && referencesAtLastRemark < trace.log.length
          ? [
              "It lacks valgrind's closing summary, so it was cut short, or the program called " +
                `exec and what it started was not traced; ${EACH_ITS_LOG}.`,
            ]
          : []),
      ],
    };
  },
};
