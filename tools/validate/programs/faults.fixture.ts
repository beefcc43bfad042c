import { fileURLToPath } from 'node:url';
import { SIZES_MIB } from './measure.js';
import { predict } from './predict.js';
import { programs } from './programs.js';
import { countsOf, replayOf, type Take } from './recordings.js';
import { isNear } from './score.js';

export const folder = fileURLToPath(new URL('recorded', import.meta.url));

/** Of the checked-in cases, the share in which these recordings predict Linux's faults. */
export async function shareNear(take: Take): Promise<number> {
  let near = 0;
  for (const program of programs) {
    const workload = await replayOf(program, take, folder);
    for (const linux of countsOf(program, folder).runs) {
      if (!SIZES_MIB.includes(linux.mebibytes)) continue;
      if (isNear({ linux, model: predict(workload, linux) })) near++;
    }
  }
  return near / (SIZES_MIB.length * programs.length);
}
