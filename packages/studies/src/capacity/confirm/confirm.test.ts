import { capacityVerdict, renderCapacity, renderCapacityText } from '@mxtlab/report';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { capacity } from '../capacity.js';
import { madeUp } from '../made-up.fixture.js';
import { narrow } from './narrow.js';
import { pagingOf, secondsOf } from './paging.js';

const MiB = 2 ** 20;

it('finds an edge to 5% from any start, and in two tries from a good one', async () => {
  const bounds = { stride: 1.05, lowest: 128, likely: 50_000, highest: 100_000, unit: 1 };
  const size = fc.integer({ min: 1, max: 120_000 });
  const property = fc.asyncProperty(size, size, async (edge, start) => {
    const tried = [];
    const meets = async (each) => tried.push(each) && each >= edge;
    const least = await narrow(meets, { ...bounds, start });
    expect(new Set(tried).size).toBe(tried.length);
    expect(tried.length).toBeLessThanOrEqual(16);
    if (edge > bounds.highest) return least === undefined;
    expect(least).toBeGreaterThanOrEqual(edge);
    expect(least).toBeLessThanOrEqual(Math.max(bounds.lowest, 1.05 * edge));
    return true;
  });
  await fc.assert(property, { numRuns: 100 });
  const tried = [];
  await narrow(async (each) => tried.push(each) && each >= 990, { ...bounds, start: 1000 });
  expect(tried).toEqual([1000, 953]);
});

const machineWith = (pool) => ({
  kernel: { faultSeconds: 1, scanSeconds: 0.5, evictSeconds: 2 },
  swap: {
    pool,
    storeSeconds: 9,
    loadSeconds: 3,
    seekSeconds: 80,
    parallel: 16,
    bytesPerSecond: 4096,
  },
});

it("prices what a run counted beyond an ample one, by the machine's costs", () => {
  const ample = { pgmajfault: 50 };
  const secondsOn = (pool, run) =>
    secondsOf(pagingOf(run, ample, machineWith(pool)), machineWith(pool));
  expect(secondsOn('zram', ample)).toBe(0);
  // Ten of the faults are on pages of zeros, and none waits for a disk.
  const reclaim = { pgscan_anon: 600, pgsteal_anon: 300 };
  expect(
    secondsOn('zram', { ...reclaim, pgmajfault: 160, pswpin: 100, swpin_zero: 10, pswpout: 290 }),
  ).toBe(110 + 300 + 600 + 290 * 9 + 100 * 3);
  // Of 100 faults, a quarter go to the disk. Each of its writes takes 80 / 16.
  const ahead = { swap_ra: 60, swap_ra_hit: 20 };
  expect(
    secondsOn('zswap', { ...ahead, pgmajfault: 150, zswpin: 120, pswpin: 40, pswpout: 7 }),
  ).toBe(120 + 120 * 3 + 25 * 80 + 40 + 7 * 5);
  // A file that is read again with `read` makes no faults, and waits once for each 128 KiB.
  expect(secondsOn('none', { ...ample, workingset_refault_file: 64 })).toBe(2 * 80 + 64);
});

/** A command of 10 s that holds 1,000 MiB, and has 1,000 faults on zram for each MiB that it lacks. */
function confirming(more, trials = []) {
  async function onLinux({ spareBytes, isHopeless }) {
    const faults = Math.round(1000 * Math.max(0, 1000 - spareBytes / MiB));
    const vmstat = { pgmajfault: 40 + faults, pswpin: faults, pgscan_anon: Math.sign(faults) };
    const outcome = isHopeless(vmstat) ? 'time-limit' : 'completed';
    trials.push(outcome);
    const peaks = { peakBytes: 1000 * MiB, peakPoolBytes: 50 * MiB, peakPooledBytes: 200 * MiB };
    return { outcome, vmstat, ...peaks };
  }
  return { command: './app <b>', onHost: async () => 10, onLinux, ...more };
}

// Half a second buys 156 MiB at 3.2 us a fault. 5.5 MiB more are kept free, and 1/32 is reserved.
const EDGE_BYTES = ((844 + 5.5) * MiB * 32) / 31;
const nearEdge = expect.toSatisfy((bytes) => bytes > EDGE_BYTES && bytes < 1.05 * EDGE_BYTES);

it('confirms one machine with no workload, and says why not the others', async () => {
  const trials = [];
  const confirm = confirming({ isAlone: true, isSelective: true }, trials);
  const { right: study } = await capacity({}, { confirm });
  expect(trials.slice(0, 2)).toEqual(['time-limit', 'completed']);
  expect(study.machines).toMatchObject([
    { machine: 'server', unconfirmed: expect.stringContaining('--machine') },
    { leastBytes: null, confirmed: { leastBytes: nearEdge }, settings: { zramBytes: 300 * MiB } },
    { machine: 'zswap' },
    { machine: 'tiered', unconfirmed: expect.stringContaining('controller') },
  ]);
  expect(study.machines[1].confirmed.runs[0]).toMatchObject({
    outcome: 'time-limit',
    slowdown: null,
  });
  expect(renderCapacity(study)).not.toContain('./app <b>');
});

it('lifts "at least", and shows the prediction beside it', async () => {
  const doubts = () => [{ kind: 'reads-unseen', text: 'No reads.' }];
  const evaluate = madeUp(({ usable }) => (usable < 800 ? 9 : 0), [], doubts);
  const scenario = { machine: { preset: 'zram', swap: { codec: 'lz4' } } };
  const { right: study } = await capacity(scenario, {
    evaluate,
    inputs: [],
    confirm: confirming(),
  });
  expect(study.machines[0].confirmed.leastBytes).toEqual(nearEdge);
  expect(capacityVerdict(study)).toMatch(
    /^Confirmed on Linux.* runs it in \d+ MiB, where 83\d MiB or more/,
  );
  expect(renderCapacityText(study)).toMatch(/at least 83\d +\d{3}\n[^]*> memory.max/);
  expect(renderCapacityText(study)).not.toContain('No reads.');
});

it('refuses a command that fails in the guest, and a machine that the guest cannot run', async () => {
  const failure = { source: 'command', message: 'it ended with status 3' };
  const onLinux = async () => ({ outcome: 'failed', failure, vmstat: {} });
  const confirm = confirming({ isAlone: true, onLinux });
  expect((await capacity({}, { confirm })).left.message).toMatch(/ample memory: .* status 3/);
  expect((await capacity({ machine: 'cxl' }, { confirm })).left.message).toMatch(/^cxl cannot/);
});
