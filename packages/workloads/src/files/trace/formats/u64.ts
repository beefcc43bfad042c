import type { BinaryFormat } from '../format.js';

export const u64: BinaryFormat = {
  id: 'u64',
  name: 'bare 64-bit addresses (all are loads)',
  countsInstructions: false,
  recordBytes: 8,
  doubt: () => 'any bytes would pass for them',
  start: (trace) => (view, at) => {
    trace.execute(1);
    trace.refer({ high: view.getUint32(at + 4, true), low: view.getUint32(at, true) }, false);
  },
};
