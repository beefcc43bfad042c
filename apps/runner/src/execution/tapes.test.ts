import { defineWorkload, LOAD, simulate } from '@mxtlab/simulator';
import { expect, it, vi } from 'vitest';
import { Tapes } from './tapes.js';

it('plays a workload again with the same result, though it reuses arrays and adds lines late', () => {
  const plan = vi.fn((_, { pool, random }) => {
    function* steps() {
      const [lines, contents] = [new Int32Array(500), new Int32Array(500)];
      for (let round = 1; round <= 8; round++) {
        lines.forEach((_, at) => (lines[at] = random() * 1500));
        contents.fill(round % 4 ? pool.standIn(round * 200) : LOAD);
        yield { kind: 'access', count: 500, lines, contents, computeSeconds: 1e-6 };
      }
    }
    return { programs: [{ name: 'job', steps: steps() }] };
  });
  const workload = defineWorkload({ name: 'job', help: 'stores at random', plan });
  const taped = new Tapes().of(workload, 'key');
  const on = (dram, workload) => simulate({ machine: { preset: 'zram', dram }, workload }).right;
  on('16MiB', taped);
  const replayed = on('4MiB', taped);
  expect(plan).toHaveBeenCalledTimes(1);
  expect(replayed.summary.poolLoads).toBeGreaterThan(0);
  expect(replayed).toEqual(on('4MiB', workload));
});
