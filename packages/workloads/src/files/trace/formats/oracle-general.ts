import type { BinaryFormat } from '../format.js';
import { shareOf } from '../rows.js';

/** After a 32-bit time come a 64-bit id, a 32-bit size and the number of the id's next request. */
const [ID, SIZE, NEXT] = [4, 12, 16];
const NEVER = [-1n, 2n ** 63n - 1n];
const MOST_REQUESTS = 2n ** 40n;

function doubt(records: readonly DataView[]): string | undefined {
  const ids = records.map((record) => record.getBigUint64(ID, true));
  const nexts = records.map((record) => record.getBigInt64(NEXT, true));
  const isAhead = (next: bigint, at: number) => next > at && next < MOST_REQUESTS;
  // Requests are numbered from 0 or from 1.
  const leadsToItself = (next: bigint, at: number) =>
    [Number(next), Number(next) - 1].some((index) => index > at && ids[index] === ids[at]);
  const linked =
    nexts.every((next, at) => NEVER.includes(next) || isAhead(next, at)) &&
    nexts.some((next, at) => NEVER.includes(next) || leadsToItself(next, at));
  if (!linked) return "its records do not point to their objects' next requests";
  const sized = shareOf(records, (record) => record.getInt32(SIZE, true) > 0) > 0.5;
  return sized ? undefined : 'its objects have no sizes';
}

export const oracleGeneral: BinaryFormat = {
  id: 'oracle-general',
  name: "libCacheSim's oracleGeneral (each object is a page, and each request a load)",
  countsInstructions: false,
  objects: true,
  recordBytes: 24,
  doubt,
  start(trace) {
    return (view, at) => {
      const [low, high] = [view.getUint32(at + ID, true), view.getUint32(at + ID + 4, true)];
      trace.execute(1);
      trace.request(high < 2 ** 21 ? high * 2 ** 32 + low : `${high}:${low}`, false);
    };
  },
};
