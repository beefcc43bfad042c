import { codecs } from '@mxtlab/compressor';
import { strategies } from '@mxtlab/policies';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { machinePresets } from '../presets/presets.js';
import { simulate, simulateAll } from '../simulate.js';
import { anySlots, workloadBeside } from './arbitraries.fixture.js';
import { run } from './run.fixture.js';

const MiB = 2 ** 20;
const lz4 = codecs.find(({ name }) => name === 'lz4');

const on = (preset, phases, { size = '12MiB', machine, plugins, ...more } = {}) =>
  simulate(
    {
      machine: { preset, dram: '8MiB', reserved: 0, ...machine },
      workload: { processes: [{ name: 'p', size, phases }] },
      policy: 'none',
      ...more,
    },
    { audit: true, plugins },
  ).right;
const writeAndRead = (random) => [{ do: 'write', random }, { do: 'read' }];

describe('any kernel model, swap and reclaim strategy', () => {
  const checked = { audit: true, sampleSeconds: 0.05, timeLimitSeconds: 2, codec: lz4 };
  const machineOf = (base) =>
    fc
      .record({
        model: fc.constantFrom('linux-2.2', 'linux-6.12', 'linux-6.12'),
        cpus: fc.constantFrom(1, 4),
        sizeBytes: fc.constantFrom(2 * MiB, 32 * MiB, 32 * MiB),
        queuePages: fc.constantFrom(1, 256),
        rotational: fc.boolean(),
      })
      .map(({ model, cpus, ...swap }) => ({
        ...base,
        cpus,
        swap: { ...base.swap, ...swap },
        kernel: { ...base.kernel, model },
      }));

  function holdsOn(machines, share, numRuns) {
    const totals = { pagesSwappedIn: 0, poolLoads: 0 };
    const machine = fc.oneof(...machines.map(machineOf));
    const property = fc.property(
      workloadBeside(share),
      anySlots,
      fc.boolean(),
      machine,
      (work, any, isStock, machine) => {
        const slots = isStock ? { ...any, reclaim: 'linux-6.12' } : any;
        const at = (fidelity) => run(work, 'paper', { ...checked, slots, machine, fidelity });
        const bytes = at('bytes');
        expect(bytes.failure).toBeUndefined();
        expect(at('sizes')).toEqual(bytes);
        // JSON has no NaN or Infinity.
        expect(JSON.parse(JSON.stringify(bytes))).toEqual(bytes);
        const { reserve, summary } = bytes;
        const bound = reserve ? reserve.stopUtilization + reserve.needed : 1;
        expect(summary.peakUtilization).toBeLessThanOrEqual(bound);
        for (const key in totals) totals[key] += summary[key];
      },
    );
    fc.assert(property, { numRuns });
    return totals;
  }

  it('on DRAM, reads back every byte and gives one result at both fidelities', () => {
    const machines = ['server', 'zswap', 'zram'].map((name) => machinePresets[name].at(0, 4 * MiB));
    const totals = holdsOn(machines, 1.05, 14);
    expect(totals.pagesSwappedIn).toBeGreaterThan(1000);
    expect(totals.poolLoads).toBeGreaterThan(1000);
  });

  it('behind a controller, does the same within the reserve bound', () => {
    const cxl = machinePresets.cxl.at(4 * MiB);
    const machines = [cxl, { ...cxl, compression: false, staticRatio: 1 }];
    expect(holdsOn(machines, 0.6, 6).pagesSwappedIn).toBeGreaterThan(500);
  });
});

describe('a machine with DRAM', () => {
  it('boots with only what is reserved in use', () => {
    const atBoot = (reserved) =>
      on('server', [{ do: 'read' }], { machine: { reserved } }).timeline[0].realBytes;
    expect([atBoot(0), atBoot('1MiB')]).toEqual([0, MiB]);
  });

  it('never consults a guard, and says that they are idle', () => {
    const create = () => () => expect.unreachable();
    const stall = { slot: 'stall', name: 'mine', help: '', create };
    const { outcome, idleSlots, thresholds, reserve, notes } = on('server', writeAndRead(0.3), {
      stall,
    });
    expect([outcome, thresholds, reserve]).toEqual(['completed', [], undefined]);
    expect(idleSlots).toEqual(['watermark', 'zeroing', 'stall', 'wake']);
    expect(notes).toEqual([expect.stringContaining('strategies were not used')]);
  });

  it('says when nothing was evicted, and counts only a strange choice of victims as acting', () => {
    expect(on('zram', writeAndRead(0.3), { size: '4MiB' }).notes[1]).toMatch(/fits in DRAM/);
    const acted = (reclaim) => on('zram', writeAndRead(0.3), { reclaim }).summary.policyActed;
    expect(['linux-6.12', 'linux-2.2'].map(acted)).toEqual([false, true]);
  });

  it.each(['server', 'zswap', 'zram'])('%s keeps pages of zeros nowhere', (preset) => {
    const { majorFaults, ...summary } = on(preset, writeAndRead(0)).summary;
    expect(majorFaults).toBeGreaterThan(100);
    expect(summary).toMatchObject({ pagesSwappedOut: 0, poolStores: 0, peakPoolBytes: 0 });
  });

  it('reads eight pages for a fault in a scan, and about one at random', () => {
    const pagesPerFault = (phase) => {
      const { summary } = on('server', [{ do: 'write' }, phase]);
      return summary.pagesSwappedIn / summary.majorFaults;
    };
    expect(pagesPerFault({ do: 'read' })).toBeCloseTo(8, 0);
    expect(pagesPerFault({ do: 'touch' })).toBeLessThan(1.05);
  });

  it.each(strategies.filter(({ slot }) => slot === 'reclaim').map(({ name }) => name))(
    'runs out of memory under %s, and not for ever, once swap is full',
    (reclaim) => {
      const machine = { swap: { size: '1MiB' } };
      expect(on('server', writeAndRead(0.3), { machine, reclaim }).outcome).toBe('out-of-memory');
    },
  );
});

describe('zram', () => {
  it('has no disk and no read-ahead, and pays for each page', () => {
    const machine = { dram: '32MiB' };
    const { summary } = on('zram', writeAndRead(0.2), { machine, size: '48MiB' });
    expect(summary).toMatchObject({ pagesSwappedOut: 0, pagesSwappedIn: 0 });
    expect(summary.poolLoads).toBe(summary.majorFaults);
    expect(summary.poolSeconds).toBeCloseTo(
      8.5e-6 * summary.poolStores + 2.7e-6 * summary.poolLoads,
      9,
    );
  });

  it('runs the machine out of memory on pages that do not compress', () => {
    expect(on('zram', writeAndRead(1)).outcome).toBe('out-of-memory');
  });

  it('notices a byte that comes out of the pool changed', () => {
    const decode = (code, length) => lz4.decode(code, length).fill(1, 4000);
    const plugins = [{ ...lz4, name: 'lossy', decode }];
    const machine = { swap: { codec: 'lossy' } };
    const { failure } = on('zram', writeAndRead(0.2), { machine, plugins, fidelity: 'bytes' });
    expect(failure.message).toMatch(/other content than was written, from byte 4000/);
  });
});

describe('zswap', () => {
  it('passes its cap by less than a chain of pages, and then uses the disk', () => {
    const { summary } = on('zswap', writeAndRead(0.5), { size: '16MiB' });
    const capPages = Math.floor(0.2 * 2048);
    expect(summary.peakPoolBytes / 4096 - capPages).toBeGreaterThanOrEqual(0);
    expect(summary.peakPoolBytes / 4096 - capPages).toBeLessThan(8);
    expect(summary.pagesSwappedOut).toBeGreaterThan(1000);
  });

  it('sends pages that do not compress straight to the disk', () => {
    const { outcome, summary } = on('zswap', writeAndRead(1));
    expect([outcome, summary.poolStores]).toEqual(['completed', 0]);
  });
});

it("gives a named policy its kernel's reclaim, unless it names its own", () => {
  const runs = simulateAll({
    machine: { physical: '4MiB', kernel: { model: ['linux-2.2', 'linux-6.12'] } },
    workload: { processes: [{ name: 'p', size: '1%', phases: [{ do: 'write' }] }] },
    policies: ['paper', 'none', 'mxt-2001', 'cram-2026', 'guarded'],
  }).right;
  expect(runs.map(({ strategies }) => strategies.reclaim)).toEqual(
    ['linux-2.2', 'linux-6.12'].flatMap((model) => [...Array(4).fill(model), 'guarded']),
  );
  expect(runs.map(({ scenario }) => simulate(scenario).right)).toEqual(runs);
});
