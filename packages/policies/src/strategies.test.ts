import { describe, expect, it } from 'vitest';
import { safeLimit } from './safe-limit.js';
import { strategies } from './strategies.js';

const MiB = 2 ** 20;

/** A machine whose pages are megabytes, so that the sources' worked examples read directly. */
const machine = {
  ...{ physicalBytes: 512 * MiB, staticRatio: 2, pageBytes: MiB, totalPages: 1024 },
  ...{ bootMinPages: 1, bootHighPages: 3, l3Bytes: 32 * MiB, cpus: 1, maxIncomingPages: 2 },
  exhaustionUtilization: 496 / 512,
  maxWriteBytesPerSecond: 400 * MiB,
  diskBytesPerSecond: 10 * MiB,
};

function start(slot, name, values = {}) {
  const strategy = strategies.find((each) => each.slot === slot && each.name === name);
  const defaults = Object.entries(strategy.parameters ?? {}).map(([key, p]) => [key, p.default]);
  const decide = strategy.create({ ...Object.fromEntries(defaults), ...values }, { machine });
  const idle = { seconds: 0, usedPages: 700, allocatedPages: 0, incomingPages: 0, processes: [] };
  return (utilization, view, scanner) =>
    decide({ machine, utilization, ...idle, ...view }, scanner);
}

describe('watermark', () => {
  it('paper sets high to T - UP x PT / PM from 0.85, and signals kswapd above 0.90', () => {
    const paper = start('watermark', 'paper');
    expect(paper(0.849)).toEqual({ heldPages: 0 });
    expect(paper(0.875)).toEqual({ heldPages: 1024 - 720 - 3, wakeKswapd: false });
    expect(paper(0.9375)).toEqual({ heldPages: 1024 - 672 - 3, wakeKswapd: true });
    // PT = 0.9 - 2 x 0.0375.
    expect(start('watermark', 'paper', { slope: 2 })(0.9375).heldPages).toBe(1024 - 616 - 3);
  });

  it("eater matches IBM's worked example: 309 MB at 0.90 and 339 MB at 0.94", () => {
    const eater = start('watermark', 'eater');
    const held = [0.87, 0.9, 0.94, 0.87, 0.85].map((u) => eater(u).heldPages);
    expect(held).toEqual([0, 309, 339, 339, 0]);
  });

  it('balloon moves in 8 MiB steps to the shortfall in ratio', () => {
    const balloon = start('watermark', 'balloon');
    // 480 MiB in 256 is a ratio of 1.875, which is 1/16 short of 2.
    const held = Array.from({ length: 9 }, () => balloon(0.5, { usedPages: 480 }).heldPages);
    expect(held).toEqual([8, 16, 24, 32, 40, 48, 56, 64, 64]);
    expect(balloon(0.1).heldPages).toBe(56);
  });

  it('cache-aware counts fresh allocations, up to the L3, and then forgets them', () => {
    const aware = start('watermark', 'cache-aware');
    expect(aware(0.84).heldPages).toBe(0);
    expect(aware(0.84, { allocatedPages: 500 })).toEqual({
      heldPages: 1024 - Math.floor((700 * 0.9) / (0.84 + 32 / 512)) - 3,
      wakeKswapd: true,
    });
    expect(aware(0.84, { allocatedPages: 500, seconds: 5 }).heldPages).toBe(0);
  });

  it('hysteresis refuses from the cap down to 90% of it', () => {
    const hysteresis = start('watermark', 'hysteresis');
    const refusing = [0.89, 0.9, 0.82, 0.809, 0.89].map((u) => hysteresis(u).wakeKswapd);
    expect(refusing).toEqual([false, true, true, false, false]);
  });
});

describe('zeroing', () => {
  it('batched sweeps once a period', () => {
    const batched = start('zeroing', 'batched');
    const sweeps = [0.5, 1, 1.5, 2.2].map((seconds) => batched(0, { seconds }).sweep);
    expect(sweeps).toEqual([false, true, false, true]);
  });

  it('under-pressure starts to clear at its threshold', () => {
    const zeroing = start('zeroing', 'under-pressure');
    expect([zeroing(0.84).backlogPages, zeroing(0.85).backlogPages]).toEqual([Infinity, 0]);
  });
});

describe('stall', () => {
  const pair = () => [{ chargedBytes: 0 }, { chargedBytes: 900 }];

  it('spin starts above 0.92 and stops below 0.90', () => {
    const spin = start('stall', 'spin');
    const spinning = [0.92, 0.921, 0.9, 0.899, 0.91].map((u) => spin(u).spin);
    expect(spinning).toEqual([false, true, true, false, false]);
  });

  it('offender stops the one charged most, and another only once it overtakes', () => {
    const offender = start('stall', 'offender');
    const processes = pair();
    const speeds = (seconds) => processes.map(offender(0.93, { processes, seconds }).speed);
    expect(speeds(0)).toEqual([1, 0]);
    processes[0].chargedBytes = 800;
    expect(speeds(100)).toEqual([1, 0]);
    processes[0].chargedBytes = 1000;
    expect(speeds(101)).toEqual([0, 0]);
  });

  it('proportional follows the cubic', () => {
    const proportional = start('stall', 'proportional');
    expect(proportional(0.9)).toEqual({});
    expect(proportional(0.91).speed()).toBeCloseTo(1 - 1 / 8);
    expect(proportional(0.95).speed()).toBe(0);
  });

  it('guarded caps growth below the safe limit, forgives it once it stops, and stops all above', () => {
    const limit = (496 - 32 - 2 - 2) / 512;
    expect(safeLimit(machine)).toBe(limit);
    const guarded = start('stall', 'guarded', { band: 0.02 });
    const processes = [0, 100 * MiB].map((chargedBytes) => ({
      chargedBytes,
      cpuSeconds: 1,
      residentPages: 0,
    }));
    const speeds = (utilization) => processes.map(guarded(utilization, { processes }).speed);
    // A quarter of the band allows a sixteenth of 400 MiB/s.
    expect(speeds(limit - 0.005)).toEqual([1, expect.closeTo(25 / 100)]);
    expect(speeds(limit - 0.005)).toEqual([1, expect.closeTo(25 / 100)]);
    processes[1].cpuSeconds += 0.1;
    expect(speeds(limit - 0.005)).toEqual([1, 1]);
    expect(speeds(limit + 1e-9)).toEqual([0, 0]);
  });
});

describe('reclaim', () => {
  const cycle = (pages) => () => (pages.push(pages.shift()), pages.at(-1));
  function scanner({ files, shared, young = [], stored = {} }, ...processes) {
    const referenced = new Set(young);
    const scans = new Map(processes.map((process) => [process, cycle(process.pages)]));
    return {
      nextFilePage: cycle(files ?? []),
      nextSharedPage: cycle(shared ?? []),
      nextProcessPage: (process) => scans.get(process)(),
      pageAt: (_, page) => 1000 + page,
      wasReferenced: (page) => referenced.delete(page),
      storedBytes: (page) => stored[page],
    };
  }
  const process = (...pages) => ({ pages, residentPages: pages.length });

  it('linux-2.2 takes file pages down to 2%, then shared ones, then the largest process', () => {
    const processes = [process(5), process(6, 7)];
    const victim = (fileCachePages, pages) =>
      start('reclaim', 'linux-2.2')(0, { fileCachePages, processes }, scanner(pages, ...processes));
    expect(victim(21, { files: [1, 2], shared: [3], young: [1] })).toBe(2);
    expect(victim(20, { files: [1], shared: [3] })).toBe(3);
    expect(victim(20, { young: [6, 7] })).toBe(6);
  });

  it('least-compressible takes the densest of the old pages', () => {
    const processes = [process(1, 2, 3, 4)];
    const pages = scanner(
      { young: [4], stored: { 1: 256, 2: 2048, 3: 512, 4: 4096 } },
      ...processes,
    );
    expect(start('reclaim', 'least-compressible', { candidates: 3 })(0, { processes }, pages)).toBe(
      2,
    );
  });

  it('scan-resistant evicts behind a scan, and ignores one that ended earlier', () => {
    const sweeping = { ...process(1), lastFaultPage: 100, sequentialPages: 100 };
    const reclaim = start('reclaim', 'scan-resistant');
    const victim = () => reclaim(0, { processes: [sweeping] }, scanner({}, sweeping));
    expect(victim()).toBe(1);
    Object.assign(sweeping, { lastFaultPage: 104, sequentialPages: 104 });
    expect([victim(), victim(), victim()]).toEqual([1100, 1101, 1]);
  });
});
