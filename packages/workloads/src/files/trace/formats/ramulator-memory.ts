import type { LineFormat } from '../format.js';
import { fitting } from '../rows.js';

export const ramulatorMemory: LineFormat = {
  id: 'ramulator-memory',
  name: 'Ramulator memory',
  expected: '"LD address", "ST address", "0xaddress R" or "0xaddress W"',
  countsInstructions: false,
  fits: fitting(/^((ld|st) (0x)?[\da-f]+|0x[\da-f]+ [rw])$/i),
  start: (trace) => ({
    read(fields) {
      const opensLine = fields.is(0, 'ld') || fields.is(0, 'st');
      if (fields.count !== 2 || !(opensLine || fields.is(1, 'r') || fields.is(1, 'w')))
        return false;
      const address = opensLine ? fields.address(1, 10) : fields.address(0, 16);
      trace.execute(1);
      trace.refer(address, fields.is(0, 'st') || fields.is(1, 'w'));
      return true;
    },
  }),
};
