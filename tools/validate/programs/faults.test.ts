import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { SIZES_MIB } from './measure.js';
import { predict } from './predict.js';
import { programs } from './programs.js';
import { countsOf, replayOf } from './recordings.js';
import { isNear, TARGET } from './score.js';

const folder = fileURLToPath(new URL('recorded', import.meta.url));

it.each(['exact', 'sampled'])(
  "predicts Linux's faults within a factor of 2 in four cases of five: %s",
  async (take) => {
    const near = [];
    for (const program of programs) {
      // Thinner slices than capacity's, to be quick.
      const workload = await replayOf(program, take, folder, { touches: 60_000 });
      const runs = countsOf(program, folder).runs.filter(({ mebibytes }) =>
        SIZES_MIB.includes(mebibytes),
      );
      near.push(...runs.map((linux) => isNear({ linux, model: predict(workload, linux) })));
    }
    expect(near).toHaveLength(3 * programs.length);
    expect(near.filter(Boolean).length / near.length).toBeGreaterThanOrEqual(TARGET.share);
  },
);
