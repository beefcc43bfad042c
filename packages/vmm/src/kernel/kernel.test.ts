import { Controller } from '@mxtlab/hw-controller';
import { describe, expect, it } from 'vitest';
import { BLOCKED, Kernel, machineFacts, paperKernelOptions } from '../index.js';

const MiB = 2 ** 20;

const firstOffered = (view, scanner) =>
  scanner.nextFilePage() ??
  view.processes.map(scanner.nextProcessPage).find((p) => p !== undefined);

function kernelWith(policy = {}, options = {}, physicalBytes = 4 * MiB) {
  const deciders = {
    watermark: () => ({ heldPages: 0 }),
    zeroing: () => ({ backlogPages: 0 }),
    stall: () => ({}),
    reclaim: firstOffered,
    wake: { pollSeconds: 0.01 },
    ...policy,
  };
  const controller = new Controller({ physicalBytes, l3Bytes: 4096 });
  return new Kernel(controller, deciders, { ...paperKernelOptions, ...options });
}

/** Touches the first line of each page, taking `seconds` over each, then sleeps or exits. */
function toucher(kernel, pages, { store = true, size = 100, seconds = 1e-5, stay = false } = {}) {
  let done = 0;
  return (process) => {
    for (; done < pages.length && !kernel.clock.expired; done++) {
      const slot = kernel.reference(process, process.space, 4 * pages[done], store);
      if (slot === BLOCKED) return;
      if (store) kernel.controller.slotSizes[slot] = size;
      process.work(seconds);
    }
    if (done < pages.length) return;
    if (stay) process.sleep(1e9);
    else kernel.exit(process);
  };
}

const upTo = (count) => Array.from({ length: count }, (_, page) => page);
const runTo = (kernel, seconds) => {
  while (!kernel.isDone && kernel.clock.seconds < seconds) kernel.step(seconds);
  kernel.audit();
  return kernel.clock.seconds;
};

it("gives the paper's kernel 1,008 MiB and watermarks of 256 and 768 pages", () => {
  expect(machineFacts(new Controller().layout, paperKernelOptions)).toMatchObject({
    totalPages: 1008 * 256,
    bootMinPages: 256,
    bootHighPages: 768,
    exhaustionUtilization: 496 / 512,
  });
});

describe('the scheduler', () => {
  it.each([
    [1, 4],
    [2, 2],
    [4, 1],
  ])('runs four 1 s processes on %i CPUs in %i s', (cpus, seconds) => {
    const kernel = kernelWith({}, { cpus });
    const work = Array(10_000).fill(0);
    for (let n = 0; n < 4; n++) kernel.spawn(toucher(kernel, work, { seconds: 1e-4 }));
    expect(runTo(kernel, 100)).toBeCloseTo(seconds, 1);
  });

  it('takes turns at the 10 ms tick', () => {
    const kernel = kernelWith();
    const [first] = [0, 1, 2].map(() => kernel.spawn(toucher(kernel, Array(10_000).fill(0))));
    runTo(kernel, 100);
    expect(first.longestPauseSeconds).toBeCloseTo(0.02, 3);
  });

  it('stops every CPU from 0.1 s after the spinners are signalled', () => {
    const stall = ({ seconds }) => ({ spin: seconds < 0.495 });
    const kernel = kernelWith({ stall }, { cpus: 2 });
    for (let n = 0; n < 2; n++) kernel.spawn(toucher(kernel, Array(30_000).fill(0)));
    expect(runTo(kernel, 100)).toBeCloseTo(0.7, 2);
    expect(kernel.statistics.stallSeconds).toBeCloseTo(0.4, 6);
  });

  it('takes four times as long over a process at a quarter of its speed', () => {
    const kernel = kernelWith({ stall: () => ({ speed: () => 0.25 }) });
    kernel.spawn(toucher(kernel, Array(10_000).fill(0)));
    expect(runTo(kernel, 100)).toBeCloseTo(0.4, 2);
  });

  it('counts a throttle that runs in bursts against progress, though no pause is long', () => {
    const kernel = kernelWith({ stall: () => ({ speed: () => 0.1 }) });
    const process = kernel.spawn(toucher(kernel, Array(30_000).fill(0), { stay: true }));
    runTo(kernel, 4);
    expect(process.account().longestPauseSeconds).toBeLessThan(0.003);
    expect(process.account().leastProgress).toBeCloseTo(0.1, 2);
  });

  it('stops a process 0.2 s after it is asked to, with that stop delay', () => {
    const stall = ({ seconds }) => ({ speed: () => (seconds < 0.495 ? 0 : 1) });
    const costs = { ...paperKernelOptions.kernel, stopDelaySeconds: 0.2 };
    const kernel = kernelWith({ stall }, { kernel: costs });
    kernel.spawn(toucher(kernel, Array(30_000).fill(0)));
    expect(runTo(kernel, 100)).toBeCloseTo(0.6, 2);
    expect(kernel.statistics.stallSeconds).toBeCloseTo(0.3, 6);
  });

  it('skips the polls of an idle machine', () => {
    let polls = 0;
    const kernel = kernelWith({ stall: () => (polls++, {}) });
    kernel.spawn(toucher(kernel, [], { stay: true }));
    runTo(kernel, 100);
    expect(polls).toBeLessThan(105);
  });

  it('consults the policy at once on the NMI', () => {
    const stall = ({ utilization }) => ({ speed: () => (utilization > 0.1 ? 0 : 1) });
    const wake = { pollSeconds: 1, interrupts: { low: 0.05, high: 0.1 } };
    const kernel = kernelWith({ stall, wake });
    kernel.spawn(toucher(kernel, upTo(1000), { size: 1024 }));
    runTo(kernel, 2);
    // The first multiple of four sectors above a tenth of 16,384.
    expect(kernel.controller.registers.peak).toBe(1640);
  });

  it('ends as livelock when a stall never lifts', () => {
    const kernel = kernelWith({ stall: () => ({ speed: () => 0 }) });
    kernel.spawn(toucher(kernel, [0]));
    expect(() => runTo(kernel, 100)).toThrow(/livelock/);
  });
});

describe('reclaim', () => {
  const holdFrom = (start, pages) => (view) => ({
    heldPages: view.seconds < start ? 0 : pages,
    wakeKswapd: true,
  });

  it('takes slab before file pages, and never pinned ones', () => {
    const kernel = kernelWith({
      watermark: ({ seconds }) => ({ heldPages: seconds < 1 ? 1700 : 9e9 }),
    });
    kernel.boot({ pinnedPages: 100, slabPages: 100, fileCachePages: 200, origin: () => {} });
    kernel.spawn(toucher(kernel, [], { stay: true }));
    runTo(kernel, 0.5);
    // 2,016 frames, less 1,700 held and a boot watermark of 45.
    expect([kernel.view.usedPages, kernel.view.fileCachePages]).toEqual([271, 171]);
    runTo(kernel, 3);
    expect(kernel.view.usedPages).toBe(100);
  });

  it('frees a dirty page only when its write ends, 32 at a time', () => {
    const swap = { ...paperKernelOptions.swap, bytesPerSecond: 4096 };
    const kernel = kernelWith({ watermark: holdFrom(0.5, 9e9) }, { swap });
    const { space } = kernel.spawn(toucher(kernel, upTo(100), { stay: true }));
    runTo(kernel, 1.4);
    expect([kernel.view.usedPages, space.residences[0].busyPages]).toEqual([100, 32]);
    runTo(kernel, 3.6);
    expect(kernel.view.usedPages).toBe(97);
  });

  it('reads back 16 aligned slots, and drops them again without a write', () => {
    const watermark = (view) => ({
      heldPages: Math.floor(view.seconds) % 2 ? 9e9 : 0,
      wakeKswapd: true,
    });
    const kernel = kernelWith({ watermark });
    const process = kernel.spawn(toucher(kernel, upTo(64), { stay: true }));
    runTo(kernel, 2.5);
    expect(kernel.statistics.pagesSwappedOut).toBe(64);
    expect(kernel.reference(process, process.space, 4 * 21, false)).toBe(BLOCKED);
    runTo(kernel, 2.9);
    expect(upTo(64).filter((page) => process.space.entry(page) > 0)).toEqual(upTo(32).slice(16));
    runTo(kernel, 3.9);
    expect(kernel.statistics).toMatchObject({ pagesSwappedOut: 64, pagesSwappedIn: 16 });
    expect(kernel.view.usedPages).toBe(0);
  });

  /** 64 pages in slots 0 to 63, and nothing held from then on. */
  function swappedOut() {
    const watermark = ({ seconds }) => ({ heldPages: seconds === 1 ? 9e9 : 0, wakeKswapd: true });
    const kernel = kernelWith({ watermark, wake: { pollSeconds: 1 } }, {}, 128 * MiB);
    const process = kernel.spawn(toucher(kernel, upTo(64), { stay: true }));
    runTo(kernel, 2.5);
    const residentAfter = (...faults) => {
      for (const page of faults) kernel.reference(process, process.space, 4 * page, false);
      return upTo(64).filter((page) => process.space.entry(page) > 0);
    };
    return { kernel, process, residentAfter };
  }

  it('stops reading ahead at a free slot, even one before the page', () => {
    const { kernel, process, residentAfter } = swappedOut();
    kernel.clock.horizon = Infinity;
    kernel.unmap(process, 19, 20);
    expect(residentAfter(21)).toEqual([16, 17, 18, 21]);
  });

  it('stops reading ahead with 32 pages in flight', () => {
    expect(swappedOut().residentAfter(0, 16, 40)).toEqual([...upTo(32), 40]);
  });

  it('ends as out-of-memory when memory and swap are both full', () => {
    const kernel = kernelWith({}, { swap: { ...paperKernelOptions.swap, sizeBytes: MiB } });
    kernel.spawn(toucher(kernel, upTo(3000)));
    expect(() => runTo(kernel, 100)).toThrow(/out-of-memory/);
    expect(kernel.statistics.pagesSwappedOut).toBe(256);
  });

  it('refuses a victim that the scanner did not offer', () => {
    const kernel = kernelWith({ watermark: holdFrom(0, 9e9), reclaim: () => 1234 });
    kernel.spawn(toucher(kernel, [0], { stay: true }));
    expect(() => runTo(kernel, 1)).toThrow(/not a page that can be evicted/);
  });
});

describe('zeroing', () => {
  it.each([
    ['on free', { backlogPages: 0 }, 0],
    ['never', { backlogPages: Infinity }, 100],
    ['past a backlog of 30', { backlogPages: 30 }, 30],
    ['in a sweep', { backlogPages: Infinity, sweep: true }, 0],
  ])('%s, %o, leaves %i of 100 freed sectors in use', (_, decision, sectors) => {
    const kernel = kernelWith({ zeroing: () => decision });
    kernel.spawn(toucher(kernel, upTo(100)));
    kernel.spawn(toucher(kernel, [], { stay: true }));
    runTo(kernel, 2);
    kernel.controller.flush();
    expect(kernel.controller.registers.sur).toBe(sectors);
  });
});

it('shows a strategy nothing but the view, which it cannot change', () => {
  const kernel = kernelWith();
  kernel.spawn(() => {});
  expect(Object.keys(kernel.view)).toEqual(['machine']);
  expect(() => (kernel.view.machine.totalPages = 1)).toThrow(TypeError);
  expect(() => kernel.view.processes.pop()).toThrow(TypeError);
});
