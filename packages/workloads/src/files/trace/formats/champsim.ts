import { Refusal } from '../../file-error.js';
import type { BinaryFormat } from '../format.js';
import { shareOf } from '../rows.js';

/** A record opens with the instruction's address, two branch flags and some register numbers. */
const FLAGS = 8;

interface Layout {
  readonly recordBytes: number;
  /** Where the addresses lie. 0 is an unused slot. */
  readonly stores: readonly number[];
  readonly loads: readonly number[];
}

const hasFlags = (view: DataView, at = 0): boolean => (view.getUint16(at + FLAGS) & 0xfefe) === 0;

/** Code lies at either end of the address space. A tracer fills slots from the front, and seldom all. */
function isOdd(record: DataView, { stores, loads }: Layout): boolean {
  const slots = [stores, loads].map((list) => list.map((at) => record.getBigUint64(at, true)));
  const used = slots.flat().filter((address) => address !== 0n);
  return (
    ![0, 0xff].includes(record.getUint8(7)) ||
    slots.some((list) => list.some((address, at) => address !== 0n && list[at - 1] === 0n)) ||
    used.some((address) => address < 64n) ||
    (used.length >= 5 && record.getBigUint64(FLAGS, true) >= 2n ** 16n)
  );
}

function doubt(records: readonly DataView[], layout: Layout): string | undefined {
  const flagless = records.findIndex((record) => !hasFlags(record));
  if (flagless >= 0) return `the branch flags of record ${flagless + 1} are not 0 or 1`;
  const nowhere = shareOf(records.slice(1), (record) => record.getBigUint64(0, true) === 0n);
  const firstIsSomewhere = records[0]!.getBigUint64(0, true) !== 0n;
  if (nowhere > 0 && (nowhere < 1 || firstIsSomewhere)) return 'some instructions have no address';
  return shareOf(records, (record) => isOdd(record, layout)) > 0.5
    ? 'most records have addresses that no instruction has'
    : undefined;
}

const champSimWith = (id: string, name: string, layout: Layout): BinaryFormat => ({
  id,
  name,
  countsInstructions: true,
  recordBytes: layout.recordBytes,
  doubt: (records) => doubt(records, layout),
  start(trace) {
    const refer = (view: DataView, at: number, store: boolean): void => {
      const [low, high] = [view.getUint32(at, true), view.getUint32(at + 4, true)];
      if (low !== 0 || high !== 0) trace.refer({ high, low }, store);
    };
    const { recordBytes, loads, stores } = layout;
    return (view, at) => {
      if (!hasFlags(view, at)) {
        throw new Refusal(
          `expected a ${recordBytes}-byte ChampSim record, whose branch flags are 0 or 1`,
        );
      }
      trace.execute(1);
      for (const field of loads) refer(view, at + field, false);
      for (const field of stores) refer(view, at + field, true);
    };
  },
});

export const champSim = champSimWith('champsim', 'ChampSim', {
  recordBytes: 64,
  stores: [16, 24],
  loads: [32, 40, 48, 56],
});

/** `cloudsuite_instr`. Its address-space ids, at byte 88, are not read. */
export const cloudSuite = champSimWith('champsim-cloudsuite', "ChampSim's CloudSuite form", {
  recordBytes: 96,
  stores: [24, 32, 40, 48],
  loads: [56, 64, 72, 80],
});
