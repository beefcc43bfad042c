import { codecs } from '@mxtlab/compressor';
import { strategies } from '@mxtlab/policies';
import { composeWorkload } from '@mxtlab/workloads';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { paperKernelOptions } from '@mxtlab/vmm';
import { anySlots, workloadBeside } from './arbitraries.fixture.js';
import { run } from './run.fixture.js';

const MiB = 2 ** 20;

const workload = workloadBeside(0.55);
/** One machine in `oneIn` has too little swap for any of the workloads. */
const machinesWith = (oneIn) =>
  fc.record({
    physicalBytes: fc.constant(4 * MiB),
    l3Bytes: fc.constantFrom(MiB / 16, MiB / 4, MiB / 2),
    cpus: fc.constantFrom(1, 2, 4),
    pageClear: fc.constantFrom('direct', 'through-cache'),
    sectorSharing: fc.boolean(),
    kernel: fc.constantFrom(0, 0, 2e-4).map((stopDelaySeconds) => ({
      ...paperKernelOptions.kernel,
      spinnerWakeSeconds: 1e-3,
      stopDelaySeconds,
    })),
    swap: fc.record({
      sizeBytes: fc.constantFrom(MiB, ...Array(oneIn - 1).fill(32 * MiB)),
      bytesPerSecond: fc.constantFrom(10 * MiB, 500 * MiB),
      seekSeconds: fc.constantFrom(0, 1e-4),
      queuePages: fc.constantFrom(1, 32),
    }),
  });
const machine = machinesWith(6);
const checked = { audit: true, sampleSeconds: 0.1, timeLimitSeconds: 10 };

it('reads back every byte, and gives the same result at both fidelities', () => {
  let swappedIn = 0;
  const policy = fc.oneof(anySlots, fc.constant({}));
  const codec = fc.constantFrom(...codecs.filter(({ name }) => ['mxt', 'lz4'].includes(name)));
  const property = fc.property(workload, policy, machine, codec, (work, slots, machine, codec) => {
    const at = (fidelity) => run(work, 'guarded', { ...checked, slots, machine, codec, fidelity });
    const bytes = at('bytes');
    expect(bytes.failure).toBeUndefined();
    expect(at('sizes')).toEqual(bytes);
    swappedIn += bytes.summary.pagesSwappedIn;
  });
  fc.assert(property, { numRuns: 20 });
  expect(swappedIn).toBeGreaterThan(1000);
});

it('conserves frames, sectors and swap, and never overshoots the reserve bound', () => {
  let pastTheStop = 0;
  const property = fc.property(workload, anySlots, machine, (work, slots, machine) => {
    const { failure, reserve, summary } = run(work, 'paper', { ...checked, slots, machine });
    expect(failure).toBeUndefined();
    if (!reserve) return;
    expect(summary.peakUtilization).toBeLessThanOrEqual(reserve.stopUtilization + reserve.needed);
    if (summary.peakUtilization > reserve.stopUtilization) pastTheStop++;
  });
  fc.assert(property, { numRuns: 120 });
  expect(pastTheStop).toBeGreaterThan(10);
});

it('keeps guarded from exhaustion and livelock', () => {
  // A run that fills its swap is polled for a minute before it is given up, at the cost of 20 others.
  const property = fc.property(workload, machinesWith(15), (work, machine) => {
    const { outcome } = run(work, 'guarded', { machine });
    expect(['completed', 'out-of-memory']).toContain(outcome);
  });
  fc.assert(property, { numRuns: 60 });
});

it("derives the paper's reserve: the L3, 110 ms of writes, and the disk's transfers", () => {
  const idle = composeWorkload('idle', []);
  const { reserve } = run(idle, 'paper', { machine: { physicalBytes: 512 * MiB } });
  expect(reserve.margin).toBeCloseTo(496 / 512 - 0.92, 9);
  expect(reserve.l3).toBe(1 / 16);
  expect(reserve.reaction).toBeCloseTo(((1024 / 2125e-9) * 0.11 + 8192) / (512 * MiB), 9);
  expect(reserve.transfers).toBeCloseTo((504 / 256 + 1.1) / 512, 9);
});

it("counts the stop delay in a throttle's reserve, and not in the spinners'", () => {
  const needed = (stall, stopDelaySeconds) => {
    const kernel = { ...paperKernelOptions.kernel, stopDelaySeconds };
    const machine = { physicalBytes: 512 * MiB, kernel };
    return run(composeWorkload('idle', []), 'paper', { machine, slots: { stall } }).reserve.needed;
  };
  const inFifty = (0.05 * (1024 / 2125e-9 + 10 * MiB)) / (512 * MiB);
  expect(needed('proportional', 0.05) - needed('proportional', 0)).toBeCloseTo(inFifty, 9);
  expect(needed('spin', 0.05)).toBe(needed('spin', 0));
});

it('gives guarded a margin of no fewer sectors than it needs, at any size and delay', () => {
  const pages = fc.integer({ min: 1024, max: 60_000 });
  const property = fc.property(pages, fc.constantFrom(0, 1e-3), (count, stopDelaySeconds) => {
    const kernel = { ...paperKernelOptions.kernel, stopDelaySeconds };
    const machine = { physicalBytes: count * 4096, kernel };
    const { reserve } = run(composeWorkload('idle', []), 'guarded', { machine });
    expect(reserve.margin).toBeGreaterThanOrEqual(reserve.needed);
    expect(reserve.spareSectors).toBeGreaterThanOrEqual(0);
    expect(reserve.spareSectors).toBeLessThanOrEqual(stopDelaySeconds > 0 ? 16 : 0);
  });
  fc.assert(property, { numRuns: 30 });
});

it("never shows a process another's freed data, whenever pages are zeroed", () => {
  const whole = { share: 0.35 };
  const work = composeWorkload('snoop', [
    { name: 'secret', size: whole, phases: [{ do: 'write', random: 0.5 }] },
    { name: 'snoop', size: whole, startSeconds: 0.2, phases: [{ do: 'read' }] },
  ]);
  for (const { slot, name } of strategies) {
    if (slot !== 'zeroing') continue;
    const result = run(work, 'paper', { fidelity: 'bytes', slots: { zeroing: name } });
    expect([name, result.outcome]).toEqual([name, 'completed']);
  }
});

it('notices when a byte comes back changed', () => {
  const [mxt] = codecs;
  const decode = (code, length) => mxt.decode(code, length).fill(1, 1000);
  const { failure } = run('steady', 'paper', { fidelity: 'bytes', codec: { ...mxt, decode } });
  expect(failure.message).toMatch(/other content than was written, from byte 1000/);
});

it('repeats itself from one seed, and not from another', () => {
  const bytesOf = (seed) => JSON.stringify(run('hot-set', 'paper', { seed }));
  expect(bytesOf(1)).toBe(bytesOf(1));
  expect(bytesOf(1)).not.toBe(bytesOf(2));
});
