import fc from 'fast-check';
import { expect, it } from 'vitest';
import { simulateOrThrow } from '../or-throw.js';

const MiB = 2 ** 20;

/** It writes 4 MiB at an even pace for 4 ms, and sleeps for 4 ms: all within one tick of the scheduler. */
const phases = [
  { do: 'write', random: 1, rate: '1000MiB/s' },
  { do: 'sleep', duration: '4ms' },
];
const workload = { processes: [{ name: 'app', size: '4MiB', phases }] };

it.each(['server', 'tiered'])(
  'has the mean of a ramp and a plateau on %s, however it is sampled',
  (preset) => {
    const machine = { preset, installed: '32MiB', reserved: 0 };
    const property = fc.property(fc.integer({ min: 100, max: 20_000 }), (micros) => {
      const { summary } = simulateOrThrow({ machine, workload, samplePeriod: `${micros}us` });
      const { seconds, meanDramBytes, meanResidentBytes } = summary;
      const expected = (2 * (seconds - 0.004) + 4 * 0.004) / seconds;
      expect(meanDramBytes / MiB).toBeCloseTo(expected, 1);
      expect(meanResidentBytes).toBe(meanDramBytes);
    });
    fc.assert(property, { numRuns: 5, examples: [[1e6]] });
  },
);
