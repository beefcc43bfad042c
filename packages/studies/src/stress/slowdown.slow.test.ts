import { writeComposedWorkload } from '@mxtlab/simulator';
import { seededRandom } from '@mxtlab/workloads';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Bench } from '../bench.js';
import { drawn } from '../search/traits.js';
import { jobProcesses } from './job-processes.js';
import { jobTraits } from './job.js';
import { findSlowdown } from './slowdown.js';
import { victimsOf } from './victims.js';

const bench = new Bench();
const machine = { physical: '4MiB', cpuSpeed: 0.2, swap: { bandwidth: '2MiB/s' } };
const searched = async (policy, budget, options) =>
  (await findSlowdown({ machine, policy }, { budget, ...options })).right;

it('finds no loss of paper against itself, and counts every run within the budget', async () => {
  let runs = 0;
  const evaluate = (scenario) => (runs++, bench.evaluate(scenario));
  const findings = await searched('paper', 25, { evaluate });
  expect(findings).toMatchObject({ runs, worst: { slowdown: 1 }, reservePrice: { cases: 0 } });
  expect(runs).toBeLessThanOrEqual(25);
});

it('finds that a policy which halves every speed takes about twice as long', async () => {
  const half = { slot: 'stall', name: 'half', create: () => () => ({ speed: () => 0.5 }) };
  const { worst } = await searched({ stall: 'half' }, 10, { plugins: [half] });
  expect(worst.slowdown).toBeGreaterThan(1.9);
  expect(await bench.run(worst.baseline.scenario)).toEqual([worst.baseline]);
});

it('finds the loop that evicting behind every scan never lets fit', async () => {
  const { worst } = await searched({ reclaim: 'scan-resistant' }, 150);
  expect(worst.slowdown).toBeGreaterThan(3);
  expect(worst.result.summary.pagesSwappedIn).toBeGreaterThan(
    2 * worst.baseline.summary.pagesSwappedIn,
  );
});

it("sets apart what a lower limit costs on data that fits under the paper's", async () => {
  const low = { watermark: { start: 0.7, target: 0.75 }, stall: { stop: 0.75, start: 0.77 } };
  const { reservePrice } = await searched(low, 20);
  expect(reservePrice.cases).toBeGreaterThan(0);
  expect(reservePrice.worst.baseline.summary.peakUtilization).toBeGreaterThan(0.77);
});

it('does not time a policy that died', async () => {
  const { deaths, failures } = await searched('none', 20);
  expect(deaths.worst).toMatchObject({ slowdown: null, result: { outcome: 'exhausted' } });
  expect(failures).toBe(deaths.cases);
});

it('draws only jobs that a scenario can hold', () => {
  const property = fc.property(fc.nat(), fc.constantFrom('paper', 'cxl'), (seed, preset) => {
    const [victim] = victimsOf(bench.plan({ machine: preset }));
    const processes = jobProcesses(drawn(jobTraits, seededRandom(seed)), victim);
    expect(bench.plan({ workloads: [writeComposedWorkload('job', processes)] })).toHaveLength(1);
  });
  fc.assert(property);
});

it('measures against the fastest of several baselines, on a tier too', async () => {
  const scenario = { machine: { preset: 'tiered', installed: '8MiB' }, policy: 'cram-rfc' };
  const against = (...baselines) => findSlowdown(scenario, { budget: 16, baselines });
  const { worst, runs } = (await against('cram-rfc', 'none')).right;
  expect(runs).toBeLessThanOrEqual(16);
  expect(worst.slowdown).toBeGreaterThan(1);
  expect(worst.baseline.policy).toBe('none');
  expect((await against('cram')).left).toMatchObject({ path: ['baseline'] });
});
