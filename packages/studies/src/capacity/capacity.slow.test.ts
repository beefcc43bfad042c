import {
  capacityVerdict,
  renderCapacity,
  renderCapacityFigure,
  renderCapacityText,
} from '@mxtlab/report';
import { defineWorkload, simulate } from '@mxtlab/simulator';
import { describe, expect, it } from 'vitest';
import { capacity } from './capacity.js';
import { capacityDefaults } from './defaults.js';
import { lacking, madeUp } from './made-up.fixture.js';

const MiB = 2 ** 20;

const bare = { machine: { reserved: 0, swap: { codec: 'lz4' } }, machines: ['server', 'zram'] };

describe('on made-up runs', () => {
  // Each MiB short costs 62.5 seeks on the disk, and 463 loads from the pool.
  const paging = (machine) =>
    lacking(machine) *
    (machine.swap.pool === 'none'
      ? 62.5 * machine.swap.seekSeconds
      : 463 * machine.swap.loadSeconds);

  it('finds each edge, and how far the declared ranges move it', async () => {
    const { right: study } = await capacity(bare, { evaluate: madeUp(paging) });
    // The kernel keeps 6 MiB free. Half a second buys 100 MiB at 80 us, and 400 MiB at 2.7 us;
    // 800 and 40 MiB at 10 and 200 us; 540 and 138 MiB at 2 and 7.8 us.
    expect(study.wholeBytes).toBe(1006 * MiB);
    const near = (mebibytes, points) =>
      expect.toSatisfy(
        (bytes) => bytes >= mebibytes * MiB && bytes < (mebibytes + 11 * points) * MiB,
      );
    expect(study.machines).toMatchObject([
      {
        machine: 'server reserved=0B',
        leastBytes: near(900, 1),
        range: { lowBytes: near(200, 2), highBytes: near(960, 2) },
      },
      { leastBytes: near(600, 1), range: { lowBytes: near(460, 2), highBytes: near(862, 2) } },
    ]);
    expect(capacityVerdict(study)).toMatch(
      /^zram \S+ runs the workload in 604 MiB, within a slowdown of 5%\. That is 60% of the 1,006 MiB .* needs 90%/,
    );
  });

  it('sizes each machine under one policy, when a program has added the defaults itself', async () => {
    const own = { ...bare, machines: ['zram', 'tiered'] };
    const defaults = capacityDefaults(own);
    expect(defaults).toEqual({ policies: ['none', 'budget'] });
    const options = { evaluate: madeUp(paging), inputs: [] };
    const { right: study } = await capacity({ ...own, ...defaults }, options);
    expect(study.machines.map(({ policy }) => policy)).toEqual(['none', 'budget']);
  });

  it("holds what the user set, and swap's size, while the rest shrinks", async () => {
    const seen = [];
    const machines = ['zram', { preset: 'server', reserved: '100MiB', swap: { seek: '20us' } }];
    await capacity({ machines }, { evaluate: madeUp(paging, seen), inputs: ['swap.seek'] });
    const valuesOn = (pool, of) => [
      ...new Set(seen.filter(({ swap }) => swap.pool === pool).map(of)),
    ];
    expect(valuesOn('none', (it) => `${it.reservedBytes / MiB} ${it.swap.seekSeconds}`)).toEqual([
      '100 0.00002',
    ]);
    expect(valuesOn('zram', (it) => it.dramBytes / it.reservedBytes)).toEqual([32]);
    expect(valuesOn('zram', (it) => it.swap.sizeBytes / MiB)).toEqual([4 * 1039]);
  });

  it("tries the other codec with its own times, and zswap's caps, unless they are set", async () => {
    const capped = (machine) =>
      paging(machine) + (lacking(machine) > 1000 * machine.swap.poolLimit ? 9 : 0);
    const on = async (swap, inputs = []) =>
      (
        await capacity(
          { machine: { preset: 'zswap', reserved: 0, swap } },
          { evaluate: madeUp(capped), inputs },
        )
      ).right;
    const study = await on({});
    // Half a second buys 372 MiB at lz4's 2.9 us, and 103 MiB at zstd's 10.5 us.
    const rows = [...study.machines, ...study.machines[0].variants];
    expect(
      rows.map(({ pool, leastBytes }) => [
        pool.codec,
        pool.limit,
        Math.floor(leastBytes / MiB / 20) * 20,
      ]),
    ).toEqual([
      ['lz4', 0.2, 800],
      ['lz4', 0.35, 640],
      ['lz4', 0.5, 620],
      ['zstd', 0.2, 900],
      ['zstd', 0.35, 900],
      ['zstd', 0.5, 900],
    ]);
    expect(renderCapacityText(study)).toContain(
      'echo 50 > /sys/module/zswap/parameters/max_pool_percent',
    );
    const [set] = (await on({ codec: 'zstd', poolLimit: 0.2 }, ['swap.load'])).machines;
    expect([set.variants, set.range.inputs]).toEqual([undefined, ['swap.load']]);
  });

  it("charges a container for zswap's pool, and for neither zram's nor the reserve", async () => {
    const { right: study } = await capacity(
      {
        machine: { reserved: '20MiB', swap: { codec: 'lz4', poolLimit: 0.25 } },
        machines: ['zram', 'zswap'],
      },
      { evaluate: madeUp(({ usable }) => (usable < 600 ? 9 : 0)), inputs: [] },
    );
    // 61% of 1,027 MiB is 627, which lacks 393 MiB. So 589.5 MiB are in a pool that takes 196.5.
    expect(study.machines.map(({ settings }) => settings)).toMatchObject([
      { installedBytes: 627 * MiB, memoryMaxBytes: 411 * MiB, zramBytes: 885 * MiB },
      { installedBytes: 627 * MiB, memoryMaxBytes: 607 * MiB },
    ]);
    expect(renderCapacityText(study)).toMatch(
      /zram-size = 885\n[^]*echo 411M > memory.max[^]*echo 157M > memory.zswap.max/,
    );
  });

  it('stops above a size that dies under any seed, and tells of a lucky one below', async () => {
    const gap = ({ usable, seed }) => (seed === 2 && usable > 600 && usable < 700 ? Infinity : 0);
    const { right: study } = await capacity(
      { ...bare, machines: ['zram'], seeds: 2 },
      { evaluate: madeUp(gap), inputs: [] },
    );
    const [{ leastBytes, curve }] = study.machines;
    expect(leastBytes).toBe(705 * MiB);
    expect(curve).toContainEqual(
      expect.objectContaining({ slowdown: null, outcome: 'out-of-memory' }),
    );
    expect(renderCapacityText(study)).toMatch(/also\skeeps\swithin\sthe\sslowdown\sin\s393\sMiB/);
  });

  it('credits plain swap with what it saves, and says when no size will do', async () => {
    const verdictOn = async (delayOn) =>
      capacityVerdict((await capacity(bare, { evaluate: madeUp(delayOn), inputs: [] })).right);
    expect(await verdictOn(({ usable }) => (usable < 300 ? 9 : 0))).toMatch(
      /^server .* 30% .* compression saves nothing more/,
    );
    expect(await verdictOn(() => 1)).toMatch(/^No machine runs it/);
  });

  it('asks for slices unless told not to, and takes the time and faults that they stand for', async () => {
    const parameters = { slices: { default: false, help: 'a hundredth of it' } };
    const plugins = [defineWorkload({ name: 'long', help: 'long', parameters, plan: () => ({}) })];
    const evaluate = async (scenario) =>
      (await madeUp(paging)(scenario)).map(({ summary, ...run }) => {
        if (!scenario.workload.sizing.entry.slices) return { ...run, summary };
        const extrapolated = { seconds: 990 + summary.seconds, majorFaults: 700 };
        return { ...run, summary: { ...summary, extrapolated } };
      });
    const on = async (workload) =>
      (await capacity({ machine: 'server', workload }, { plugins, evaluate, inputs: [] })).right;
    // Even with no memory at all, the 5 s of paging are within 5% of 1,000 s.
    expect(await on('long')).toMatchObject({
      ampleSeconds: 1000,
      machines: [{ isSmallest: true, curve: expect.toSatisfy(([it]) => it.majorFaults === 700) }],
    });
    expect((await on({ name: 'long', slices: false })).ampleSeconds).toBe(10);
  });

  it("keeps a user's label as text, and within 80 columns", async () => {
    const label = '</svg><script>alert(1)</script>\x1b[2J';
    const { right: study } = await capacity(
      { machine: { preset: 'zram', label } },
      { evaluate: madeUp(paging), inputs: [] },
    );
    expect(renderCapacity(study) + renderCapacityFigure(study)).not.toContain('<script>alert');
    for (const line of renderCapacityText(study).split('\n')) expect(line).toMatch(/^[ -~]{0,80}$/);
  });

  it.each([
    [{ workloads: ['flip', 'fill'] }, {}, 'one at a time'],
    [{ machine: { preset: 'zram', dram: ['1GiB', '2GiB'] } }, {}, 'the sizes itself'],
    [{}, { inputs: ['codec'] }, 'does not vary "codec"'],
    [{}, { sample: 32 }, 'give 31 at most'],
    [{}, { slowdown: 0 }, 'over 0'],
  ])('refuses %j with %j', async (scenario, options, message) => {
    const { left } = await capacity(scenario, { ...options, evaluate: madeUp(paging) });
    expect(left.message).toContain(message);
  });
});

describe('on the simulator', () => {
  /** It loads its heap, and then goes over the last part of it. */
  const job = (size, random, hot, compute) => ({
    processes: [
      {
        name: 'job',
        size,
        phases: [
          { do: 'write', random },
          { do: 'repeat', times: 2, phases: [{ do: 'read', from: 1 - hot }] },
          { do: 'compute', duration: compute },
        ],
      },
    ],
  });
  const onZram = async (workload, options) =>
    (
      await capacity(
        { machine: 'zram', workload },
        { inputs: [], held: ['swap.codec'], ...options },
      )
    ).right;

  it('halves data that compresses to half, given the time, in a scale model', async () => {
    const study = await onZram(job('64MiB', 0.5, 0.01, '20s'), { sample: 2 });
    expect([study.peakBytes, study.sample]).toEqual([64 * MiB, 2]);
    // The kernel's part does not shrink, and zsmalloc wastes a little.
    expect(study.machines[0].leastBytes / study.wholeBytes).toBeCloseTo(0.55, 1);
  });

  it('gives the slowdown that a run on that machine gives', async () => {
    const workload = job('8MiB', 0.1, 0.25, '100ms');
    const [{ curve, leastBytes }] = (await onZram(workload)).machines;
    const secondsIn = (dram) =>
      simulate({ machine: { preset: 'zram', dram }, workload, policy: 'none' }).right.summary
        .seconds;
    const { slowdown } = curve.find(({ installedBytes }) => installedBytes === leastBytes);
    expect(slowdown).toBeGreaterThan(1.02);
    expect(slowdown).toBeCloseTo(secondsIn(`${leastBytes}B`) / secondsIn('64MiB'), 3);
  });

  it.each([
    ['does not compress', job('8MiB', 1, 0.25, '20s')],
    ['is all hot', job('8MiB', 0.1, 1, '0s')],
  ])('saves nothing on data that %s', async (_, workload) => {
    expect(capacityVerdict(await onZram(workload))).toMatch(/^Nothing is saved/);
  });

  it('shows a workload one memory on every machine, and knows a tiny one', async () => {
    const sizes = new Set();
    const workload = defineWorkload({
      name: 'tiny',
      help: 'a hundredth of memory',
      plan(_, { realBytes, pool }) {
        sizes.add(realBytes / MiB);
        const write = {
          kind: 'write',
          page: 0,
          pages: realBytes / 4096 / 128,
          content: pool.mix(1),
        };
        return { programs: [{ name: 'tiny', steps: [write] }] };
      },
    });
    const { right: study } = await capacity(
      { machine: { dram: '64MiB' }, workload: 'tiny' },
      { plugins: [workload], inputs: [], held: ['swap.codec', 'swap.poolLimit'] },
    );
    expect([...sizes, study.peakBytes]).toEqual([64, MiB / 2]);
    expect(study.notes).toEqual([expect.stringContaining('a share of 64 MiB')]);
    expect(capacityVerdict(study)).toMatch(/^It is too small to size/);
  });
});
