import { fileURLToPath } from 'node:url';
import { SIZES_MIB } from './measure.js';
import { predict } from './predict.js';
import { programs } from './programs.js';
import { countsOf, replayOf, type Take } from './recordings.js';
import { isNear } from './score.js';

export const folder = fileURLToPath(new URL('recorded', import.meta.url));

export const CASES = SIZES_MIB.length * programs.length;

/** The checked-in cases in which these recordings predict Linux's faults. It stops at `enough`. */
export async function casesNear(take: Take, enough: number): Promise<number> {
  let near = 0;
  for (const program of programs) {
    const workload = await replayOf(program, take, folder);
    for (const linux of countsOf(program, folder).runs) {
      if (near >= enough || !SIZES_MIB.includes(linux.mebibytes)) continue;
      if (isNear({ linux, model: predict(workload, linux) })) near++;
    }
  }
  return near;
}
