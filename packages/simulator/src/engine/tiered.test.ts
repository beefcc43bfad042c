import { codecs } from '@mxtlab/compressor';
import { placements } from '@mxtlab/policies';
import { composeWorkload } from '@mxtlab/workloads';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkConformance } from '../conformance/check-conformance.js';
import { machinePresets } from '../presets/presets.js';
import { simulate } from '../simulate.js';
import { anySlots, workloadBeside } from './arbitraries.fixture.js';
import { run } from './run.fixture.js';

const MiB = 2 ** 20;
const lz4 = codecs.find(({ name }) => name === 'lz4');

// 4 MiB of DRAM hold 1,024 pages, so the first 1 MiB of an 8 MiB heap is demoted.
const load = { do: 'write', random: 0.2 };
const on = (policy, phases, { size = '8MiB', machine, ...more } = {}) =>
  simulate(
    {
      machine: { preset: 'tiered', installed: '8MiB', reserved: 0, ...machine },
      workload: { processes: [{ name: 'p', size, phases }] },
      policy,
      ...more,
    },
    { audit: true },
  ).right;

const base = machinePresets.tiered.at(4 * MiB, 4 * MiB);
const anyMachine = fc
  .record({
    model: fc.constantFrom('linux-2.2', 'linux-6.12', 'linux-6.12'),
    stopDelaySeconds: fc.constantFrom(0, 1e-5),
    sizeBytes: fc.constantFrom(0, 2 * MiB, 32 * MiB, 32 * MiB),
    queuePages: fc.constantFrom(1, 256),
    cpus: fc.constantFrom(1, 2, 4),
    l3Bytes: fc.constantFrom(MiB / 32, MiB / 4),
    pageClear: fc.constantFrom('direct', 'through-cache'),
  })
  .map(({ model, stopDelaySeconds, sizeBytes, queuePages, ...rest }) => ({
    ...base,
    ...rest,
    swap: { ...base.swap, sizeBytes, queuePages },
    kernel: { ...base.kernel, model, stopDelaySeconds },
  }));

it('reads back every byte, gives one result at both fidelities and keeps the reserve bound', () => {
  const totals = { pagesDemoted: 0, pagesPromoted: 0, hintFaults: 0, pagesSwappedIn: 0 };
  const placement = fc.constantFrom(
    'demote',
    'fence',
    { name: 'budget', thrash: 0 },
    {
      name: 'numa-balancing',
      period: 0.005,
    },
  );
  const checked = { audit: true, sampleSeconds: 0.05, timeLimitSeconds: 2, codec: lz4 };
  const property = fc.property(
    workloadBeside(0.7),
    anySlots,
    placement,
    anyMachine,
    (work, any, placement, machine) => {
      const slots = { ...any, placement };
      const at = (fidelity) => run(work, 'paper', { ...checked, slots, machine, fidelity });
      const bytes = at('bytes');
      expect(bytes.failure).toBeUndefined();
      expect(at('sizes')).toEqual(bytes);
      const { reserve, summary } = bytes;
      expect(summary.peakUtilization).toBeLessThanOrEqual(
        reserve ? reserve.stopUtilization + reserve.needed : 1,
      );
      for (const key in totals) totals[key] += summary[key];
    },
  );
  fc.assert(property, { numRuns: 8 });
  for (const key in totals) expect(totals[key], key).toBeGreaterThan(100);
});

describe('the tier', () => {
  it('takes what DRAM cannot hold, in place of swap', () => {
    const { summary, timeline } = on('none', [load, { do: 'sleep', duration: '1.5s' }]);
    const { tierBytes, realBytes } = timeline.find(({ seconds }) => seconds === 1);
    expect([realBytes, tierBytes]).toEqual([8 * MiB, summary.pagesDemoted * 4096]);
    // DRAM's low and high watermarks are 80 and 96 pages.
    expect(summary.pagesDemoted - 1024).toBeGreaterThanOrEqual(79);
    expect(summary.pagesDemoted - 1024).toBeLessThanOrEqual(96);
    expect(summary).toMatchObject({ pagesPromoted: 0, writeFaults: 0, pagesSwappedOut: 0 });
  });

  it("adds its latency to a workload's pace", () => {
    const seconds = (times) =>
      on('none', [
        load,
        { do: 'sleep', duration: '0.1s' },
        { do: 'repeat', times, phases: [{ do: 'read', to: 0.125 }] },
      ]).summary.seconds;
    // 256 pages at 3,200 MiB/s. Each misses the cache and is decompressed, in place of 115 ns.
    expect(seconds(2) - seconds(1)).toBeCloseTo(256 * (4096 / (3200 * MiB) + 600e-9 - 115e-9), 5);
  });

  it('sends a page to swap when it has no frame', () => {
    const { outcome, summary } = on('none', [load], { size: '16MiB' });
    expect(outcome).toBe('completed');
    expect(summary.pagesSwappedOut).toBeGreaterThan(1024);
  });

  it('holds a promoted page’s sectors until they are cleared', () => {
    const rest = { do: 'sleep', duration: '1.5s' };
    const phases = [load, { do: 'free', from: 0.5 }, { ...load, to: 0.125 }, rest];
    const [stale, cleared] = ['on-allocate', 'on-free'].map((zeroing) =>
      on({ name: 'cram-2026', zeroing }, phases, {
        machine: { pageClear: 'direct' },
      }).timeline.find(({ seconds }) => seconds === 1),
    );
    expect(stale.tierBytes).toBe(cleared.tierBytes);
    expect(stale.physicalBytes - cleared.physicalBytes).toBeGreaterThan(256 * 512);
  });

  it('counts the demotions still to come in the reserve', () => {
    const { reserve } = on('guarded', [load]);
    // 64 reads in flight, and DRAM's high watermark.
    expect(reserve.transfers).toBe(((64 + 96) * 4096) / (4 * MiB));
    expect(reserve.spareSectors).toBe(0);
  });

  it('is plain memory with compression off', () => {
    const machine = { compression: false };
    const { outcome, summary } = on('none', [{ do: 'write', random: 1 }, { do: 'read' }], {
      machine,
      size: '7MiB',
    });
    expect([outcome, summary.pagesSwappedOut]).toEqual(['completed', 0]);
  });
});

describe('placement', () => {
  it('fence lets reads by, and promotes each page that is written, once', () => {
    const cold = (kind) =>
      on('cram-rfc', [load, { do: 'repeat', times: 2, phases: [{ do: kind, to: 0.125 }] }]).summary;
    expect(cold('read')).toMatchObject({ writeFaults: 0, pagesPromoted: 0 });
    expect(cold('write')).toMatchObject({ writeFaults: 256, pagesPromoted: 256 });
  });

  it('numa-balancing promotes what is read soon after a scan, and nothing that is read late', () => {
    const reads = {
      do: 'repeat',
      times: 19,
      phases: [
        { do: 'sleep', duration: '0.4s' },
        { do: 'read', to: 1 / 256 },
      ],
    };
    const under = (hot) =>
      on({ name: 'none', placement: { name: 'numa-balancing', hot } }, [load, reads]).summary;
    // The first scan's faults find DRAM at its high watermark, and only wake kswapd.
    expect(under('1s')).toMatchObject({ pagesPromoted: 8, hintFaults: 2 * 8 });
    expect(under('1ms')).toMatchObject({ pagesPromoted: 0, hintFaults: 7 * 8 });
  });

  it('has no effect on one node, and says so', () => {
    const [fenced, stock] = ['fence', 'demote'].map((placement) =>
      run('flip', 'paper', { slots: { placement } }),
    );
    expect({ ...fenced, notes: [] }).toEqual(stock);
    expect(fenced.notes).toEqual([expect.stringContaining('placement strategy was not used')]);
  });

  it.each(placements.map((each) => [each.name, each]))('%s conforms', (_, placement) => {
    const scenario = { workloads: ['flip'] };
    expect(checkConformance({ ...placement, name: 'mine' }, { scenario })).toEqual([]);
  });

  it.each([
    [{ demote: () => 'yes' }, /"yes" for demote\(\); expected one of "writable"/],
    [{ demote: () => 'read-only', trap: () => true }, /true for trap\(\)/],
    [{ demote: () => 'read-only', onTrap: () => 'stay' }, /"onTrap" for a key of create/],
    [{}, /undefined for demote; expected a function/],
  ])('fails the run of faulty plug-in %#, and names it', (hooks, message) => {
    const placement = { slot: 'placement', name: 'mine', help: '', create: () => hooks };
    const { failure } = on('none', [load, load], { placement });
    expect(failure).toMatchObject({
      source: 'placement strategy "mine"',
      message: expect.stringMatching(message),
    });
  });
});

describe("budget's bound", () => {
  const span = fc.tuple(fc.integer({ min: 0, max: 7 }), fc.integer({ min: 1, max: 4 }));
  const rewrite = fc.tuple(span, fc.constantFrom(0, 0.4, 1, 1)).map(([[from, length], random]) => ({
    do: 'write',
    from: from / 8,
    to: Math.min(1, (from + length) / 8),
    random,
    bytesPerSecond: Infinity,
  }));
  const attack = fc
    .tuple(fc.constantFrom(0, 0.2, 0.4), fc.array(rewrite, { minLength: 2, maxLength: 6 }))
    .map(([random, rewrites]) =>
      composeWorkload('attack', [
        { name: 'p', size: { share: 0.9 }, phases: [{ do: 'write', random }, ...rewrites] },
      ]),
    );
  // Nothing but the placement strategy guards the device: the rest is stock, and never woken.
  const alone = {
    watermark: 'fixed',
    zeroing: 'on-allocate',
    stall: 'none',
    reclaim: 'linux-6.12',
    wake: { name: 'poll', period: 60 },
  };

  // It also pages out, which leaves a page's sectors taken as a promotion does.
  const meddler = {
    slot: 'daemon',
    name: 'meddler',
    create: (_, { random }) => ({
      periodSeconds: 1e-3,
      tick: (_, memory) =>
        memory.scan((page, _, where) => {
          if (random() < 0.01) memory.pageOut(page);
          else if (random() < 0.1) memory[where === 'tier' ? 'promote' : 'demote'](page);
        }),
    }),
  };

  it('keeps sectors free for every writable page and the cache, whatever the timing or daemon', () => {
    const budget = placements.find(({ name }) => name === 'budget');
    let [closest, grants, consents] = [Infinity, 0, 0];
    const ordered = { demotedPages: 0, promotedPages: 0 };
    const watched = {
      ...budget,
      create(_, context) {
        const inner = budget.create({ thrash: 0, hot: 0, upkeep: 0 }, context);
        const { exhaustionUtilization, physicalBytes, l3Bytes } = context.machine;
        // Each look at the device must leave room for all that is then allowed before the next.
        let allowedBytes = 0;
        const watch = (view, tier) =>
          Object.create(tier, {
            freeBytes: {
              value() {
                const freeBytes = (exhaustionUtilization - view.utilization) * physicalBytes;
                allowedBytes = freeBytes - l3Bytes - tier.writablePages * 4096;
                return tier.freeBytes();
              },
            },
          });
        const spend = (answer) => {
          if (answer === 'stay') grants++;
          if (answer === 'read-only') consents++;
          if (answer === 'stay' || answer === 'read-only')
            closest = Math.min(closest, (allowedBytes -= 4096));
          return answer;
        };
        return {
          demote: (view, tier) => spend(inner.demote(view, watch(view, tier))),
          trap: (trap, view, tier) => spend(inner.trap(trap, view, watch(view, tier))),
        };
      },
    };
    const daemons = fc.constantFrom({}, { daemon: meddler });
    const property = fc.property(attack, anyMachine, daemons, (work, machine, daemon) => {
      consents = 0;
      const { outcome, summary } = run(work, 'paper', {
        codec: lz4,
        // Out of memory takes a minute to declare, which is too many of the daemon's ticks.
        machine: daemon.daemon
          ? { ...machine, swap: { ...machine.swap, sizeBytes: 32 * MiB } }
          : machine,
        slots: { ...alone, ...daemon, placement: watched },
      });
      expect(['completed', 'out-of-memory']).toContain(outcome);
      expect(summary.pagesDemoted).toBe(consents);
      for (const key in ordered) ordered[key] += summary.daemon?.[key] ?? 0;
    });
    fc.assert(property, { numRuns: 20 });
    expect(grants).toBeGreaterThan(1000);
    for (const key in ordered) expect(ordered[key], key).toBeGreaterThan(100);
    expect(closest).toBeGreaterThanOrEqual(-1e-6);
    expect(closest).toBeLessThan(4096);
  });

  it('takes a write to a demoted page of the file cache to trap, as a store does', () => {
    const plan = (_, { pool }) => {
      const content = pool.mix(0.2);
      const region = { kind: 'file', name: 'log', pages: 256, content };
      const steps = [
        { kind: 'read', page: 0, pages: 256, region },
        { kind: 'write', page: 0, pages: 1536, content },
        { kind: 'write', page: 0, pages: 256, content: pool.mix(1), region },
      ];
      return { programs: [{ name: 'p', steps }] };
    };
    const changes = { codec: lz4, machine: base, slots: { ...alone, placement: 'budget' } };
    expect(run({ name: 'log', plan }, 'paper', changes).summary.writeFaults).toBe(256);
  });

  it('is needed: with the same guards, writing in place exhausts the device', () => {
    const changes = { codec: lz4, machine: base, slots: { ...alone, placement: 'demote' } };
    expect(run('cold-overwrite', 'paper', changes).outcome).toBe('exhausted');
  });
});
