import { simulate } from '@mxtlab/simulator';
import { expect, it } from 'vitest';
import { folder } from './faults.fixture.js';
import { programs } from './programs.js';
import { replayOf } from './recordings.js';
import { agree } from './sizes.js';

const MiB = 2 ** 20;

/**
 * `sizeOf`, quickly: for a sixth of the pages, whose faults may then take a sixth of the time,
 * and by a plain bisection from 4 to 13 MiB, to 3.8%.
 */
async function sized(program, take) {
  const workload = await replayOf(program, take, folder, { scale: 1 / 6 });
  const runIn = (bytes) => {
    const machine = { preset: 'zram', dram: `${4096 * Math.round(bytes / 4096)}B` };
    const { outcome, summary, doubts } = simulate({ machine, workload, policy: 'none' }).right;
    return {
      doubts,
      seconds: outcome === 'completed' ? (summary.extrapolated ?? summary).seconds : Infinity,
    };
  };
  const ample = runIn(32 * MiB);
  let [low, high] = [4 * MiB, 13 * MiB];
  for (let step = 0; step < 5; step++) {
    const middle = Math.sqrt(low * high);
    if (runIn(middle).seconds / ample.seconds > 1 + 0.05 / 6) low = middle;
    else high = middle;
  }
  expect([low > 4 * MiB, high < 13 * MiB]).toEqual([true, true]);
  return { bytes: high, isLowerBound: ample.doubts.some(({ kind }) => kind === 'memory-unseen') };
}

it('holds two sizes to 10%, unless the smaller is a lower bound', () => {
  const size = (bytes) => ({ bytes: bytes && Math.abs(bytes), isLowerBound: bytes < 0 });
  const pairs = [
    [100, 109],
    [111, 100],
    [-50, 100],
    [50, -100],
    [null, 100],
  ];
  expect(pairs.map(([one, other]) => agree({ sampled: size(one), again: size(other) }))).toEqual([
    true,
    false,
    true,
    false,
    false,
  ]);
});

it.each(programs)('gives two samplings of $stem sizes that agree', async (program) => {
  const sizes = { sampled: await sized(program, 'sampled'), again: await sized(program, 'again') };
  expect(sizes).toSatisfy(agree);
});
