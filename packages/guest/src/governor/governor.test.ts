import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Governor } from './governor.js';
import { Process } from './process.js';

const machine = {
  ...{ physicalBytes: 1e9, totalPages: 10_000, bootHighPages: 300 },
  ...{ exhaustionUtilization: 0.97, maxWriteBytesPerSecond: 1e9 },
};

function governed(policy = {}) {
  const living = [7, 8].map((id) => new Process({ id, cpuSeconds: 0, state: 'R' }, 0));
  const [controller, counters, consulted, limits, notes] = [
    { utilization: 0.5 },
    { allocatedPages: 0 },
    [],
    [],
    [],
  ];
  const governor = new Governor({
    ...{ machine, controller, counters, table: { living }, note: (text) => notes.push(text) },
    watermarks: { minPages: 100, lowPages: 200, highPages: 300 },
    freePages: { unzeroedPages: 0, limit: (...asked) => limits.push(asked) },
    policy: {
      watermark: () => ({ heldPages: 0 }),
      zeroing: () => ({ backlogPages: 0 }),
      wake: { pollSeconds: 0.01 },
      ...policy,
      stall: (view) => (consulted.push(view.seconds), policy.stall?.(view) ?? {}),
    },
  });
  function report(seconds = governor.reportAt) {
    governor.advanceTo(seconds);
    return governor.answer({ freePages: 1000, jobPages: 5000 });
  }
  return { governor, controller, counters, consulted, limits, notes, report };
}

it('moves each watermark by the held pages, and limits the job to what leaves the lowest free', () => {
  const { report, counters } = governed({ watermark: () => ({ heldPages: 1499.2 }) });
  counters.allocatedPages = 1;
  // 1,000 are free and 100 + 1,500 must be, so the job's 5,000 must fall by 600.
  expect(report(0)).toMatchObject({ goalPages: 1800, wakePages: 1700, limitPages: 4400 });
});

it('lets allocations go on if the policy says so, and wakes reclaim only when asked or each second', () => {
  const { report } = governed({ watermark: () => ({ heldPages: 1500, limitAllocation: false }) });
  const answers = [0, 0.5, 1].map((seconds) => report(seconds));
  expect(answers.map(({ wakes }) => wakes)).toEqual([true, false, true]);
  expect(answers[1]).toMatchObject({ limitPages: undefined, wakePages: 0 });
});

it('has held pages cleared for a policy that takes them, whatever its zeroing', () => {
  const watermark = () => ({ heldPages: 800, clearHeld: true });
  const { report, limits } = governed({ watermark, zeroing: () => ({ backlogPages: Infinity }) });
  report(0);
  expect(limits).toEqual([[200, 200]]);
});

it('consults the policy at its own period, though the driver reports more often', () => {
  const { report, consulted, controller, governor } = governed({ wake: { pollSeconds: 0.25 } });
  controller.utilization = 0.965;
  report(0);
  let reports = 0;
  for (; governor.seconds < 1; reports++) report();
  expect(consulted).toEqual([0, 0.25, 0.5, 0.75, 1]);
  expect(reports).toBe(100);
});

it('polls once a second below the low interrupt, and answers that interrupt at once', () => {
  const wake = { pollSeconds: 0.01, interrupts: { low: 0.8, high: 0.9 } };
  const { report, consulted, controller, governor } = governed({
    wake,
    stall: (view) => ({ spin: view.utilization > 0.8 }),
  });
  [0, 0.5].forEach((seconds) => report(seconds));
  controller.utilization = 0.795;
  // 5 MB below the interrupt, at 1 GB/s.
  expect(governor.lookAt).toBeCloseTo(0.505, 9);
  controller.utilization = 0.81;
  governor.advanceTo(0.505);
  expect(governor.reportAt).toBe(0.505);
  expect(report(0.5052).stopsAll).toBe(true);
  governor.stoppedAt(0.5053);
  expect(consulted).toEqual([0, 0.5052]);
  expect(governor.stallDelaySeconds).toBeCloseTo(0.0003, 9);
});

it('stops a slowed process for the rest of the time, and no other', () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 0.99, noNaN: true }), (share) => {
      const { report, governor } = governed({
        stall: () => ({ speed: ({ id }) => (id === 7 ? share : 1) }),
      });
      const stopped = new Set(report(0).stopped);
      while (governor.seconds < 1) report().stopped.forEach((id) => stopped.add(id));
      expect([...stopped]).toEqual([7]);
      expect(Math.abs(governor.stallSeconds / governor.seconds - (1 - share))).toBeLessThan(0.003);
    }),
    { numRuns: 30 },
  );
});

it('says when a policy reads an estimate, and refuses what is not known at all', () => {
  const { governor, notes } = governed();
  const [process] = governor.view.processes;
  expect(process.chargedBytes).toBe(0);
  expect(notes).toEqual([expect.stringContaining('chargedBytes, which here is an estimate')]);
  expect(() => process.sequentialPages).toThrow('it reads sequentialPages');
  expect(() => governor.view.segments).toThrow('it reads segments');
  expect(() => JSON.stringify(governor.view.processes)).not.toThrow();
});
