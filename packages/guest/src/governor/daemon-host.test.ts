import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DaemonHost } from './daemon-host.js';

function hosted(periodSeconds, tick) {
  const state = { seconds: 0, heldPages: 0 };
  const view = {
    machine: { totalPages: 10_000 },
    get seconds() {
      return state.seconds;
    },
    get heldPages() {
      return state.heldPages;
    },
  };
  const counters = { cgroupReclaimedPages: 0, hasPressure: false };
  const host = new DaemonHost({ daemon: { periodSeconds, tick }, view, counters });
  function report(seconds, fields = {}) {
    state.seconds = seconds;
    host.hear({ files: [[]], hasOrder: false, orderSeconds: 0.5, reclaimedPages: 0, ...fields });
    return host.decide(host.dueAt).orderedPages;
  }
  report(0);
  return { host, state, counters, report };
}

it('wakes at each multiple of the period, but for those that pass during an order', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 500 }), fc.nat(5), (milliseconds, skipped) => {
      const [period, woken] = [milliseconds / 1000, []];
      const { host, report } = hosted(period, (view, memory) => {
        woken.push(Math.round(view.seconds / period));
        memory.reclaim(1);
      });
      while (woken.length < 3) {
        const hasOrder = woken.length > 0 && host.dueAt / period < woken.at(-1) + skipped + 0.5;
        expect(report(host.dueAt + 2e-4, { hasOrder })).toBe(hasOrder ? 0 : 1);
      }
      expect(woken).toEqual([1, 2 + skipped, 3 + 2 * skipped]);
    }),
    { numRuns: 30 },
  );
});

it('waits for a report that has fresh counters', () => {
  const { host, report } = hosted(1, () => {});
  host.decide(0.5);
  report(1.2);
  expect([host.account.ticks, host.dueAt]).toEqual([0, 1]);
  report(1.2002);
  expect([host.account.ticks, host.dueAt]).toEqual([1, 2]);
});

it('counts what Linux reclaimed, and not what was ordered', () => {
  const { host, counters, report } = hosted(1, (_, memory) => [60, 40.9].map(memory.reclaim));
  expect(report(1)).toBe(100);
  counters.cgroupReclaimedPages = 119;
  report(1.5, { orderSeconds: 0.75 });
  expect(host.account).toMatchObject({ orderedPages: 100, reclaimedPages: 119, cpuSeconds: 0.25 });
});

it('leaves out what was reclaimed to hold pages', () => {
  const { host, state, counters, report } = hosted(1, (_, memory) => memory.reclaim(100));
  state.heldPages = 5000;
  counters.cgroupReclaimedPages = 640;
  report(1, { reclaimedPages: 640 });
  counters.cgroupReclaimedPages += 320 + 30;
  report(1.1, { reclaimedPages: 960, hasOrder: true });
  expect(host.reclaimedPages).toBe(30);
  // A process that allocates has reclaimed 500 for itself.
  counters.cgroupReclaimedPages += 70 + 500;
  report(1.2, { reclaimedPages: 960 });
  expect(host.reclaimedPages).toBe(100);
});

it('refuses by name each call but reclaim, and pressure from a kernel that keeps none', () => {
  const { host, report } = hosted(1, (view, memory) => {
    const calls = Object.keys(memory).filter((key) => typeof memory[key] === 'function');
    for (const call of calls.filter((name) => name !== 'reclaim')) {
      expect(memory[call]).toThrow(new RegExp(`memory.${call},.*run it on the model`));
    }
    expect(() => view.pressureSeconds).toThrow('CONFIG_PSI');
  });
  report(1);
  expect(host.account.ticks).toBe(1);
});
