import { expect, it } from 'vitest';
import { ProcessTable } from './process-table.js';
import { readingOf } from './process.js';

/** In the form of proc_pid_stat(5): 9 major faults, 30 + 20 ticks, and 777 resident pages. */
const stat = (id, name, state, threads = 1) =>
  `${id} (${name}) ${state} ${id - 1} 1 1 0 -1 4194304 100 0 9 0 30 20 0 0 20 0 ${threads} 0 400 1000000 777 0`;

const report = (...processes) => ({
  files: processes.flatMap(([id, state, cpuSeconds]) => [
    ['stat', stat(id, `p${id}`, state)],
    ['schedstat', `${Math.round(cpuSeconds * 1e9)} 0 0`],
  ]),
});

it("reads a process whose name looks like the line's own fields", () => {
  expect(readingOf(stat(42, 'a) R (b', 'D'), '250000000 1 1')).toEqual({
    ...{ id: 42, parent: 41, name: 'a) R (b', state: 'D' },
    ...{ majorFaults: 9, residentPages: 777, cpuSeconds: 0.25 },
  });
});

it("counts every thread's time, and leaves out a process that has ended", () => {
  expect(readingOf(stat(42, 'a', 'S', 4), '1000 0 0').cpuSeconds).toBe(0.5);
  expect([readingOf(stat(42, 'a', 'Z'), ''), readingOf('', '')]).toEqual([undefined, undefined]);
});

it('takes a wait for the disk for a pause and no progress, and a sleep for neither', () => {
  const table = new ProcessTable(() => undefined);
  table.update(report(), 0, 0);
  table.update(report([1, 'R', 1], [2, 'S', 0]), 1, 0);
  table.update(report([1, 'D', 1], [2, 'S', 0]), 2, 0);
  table.update(report([1, 'D', 1], [2, 'S', 0]), 3, 0);
  expect(table.progressAt).toBe(1);
  expect(table.living.map(({ asleepSince }) => asleepSince)).toEqual([undefined, 1]);
  expect(table.close(new Map())).toMatchObject([
    { name: 'p1', count: 1, slowdown: 3, longestPauseSeconds: 2, leastProgress: 0 },
    { name: 'p2', count: 1, slowdown: 1, longestPauseSeconds: 0, leastProgress: 1 },
  ]);
});

it('takes a stall for a pause of a child, and not of the parent that waits for it', () => {
  const table = new ProcessTable(() => undefined);
  table.update(report([1, 'S', 0], [2, 'R', 0]), 0, 0);
  for (const process of table.living) process.stop(true);
  table.update(report([1, 'S', 0], [2, 'S', 0]), 2, 0);
  expect(table.close(new Map()).map(({ longestPauseSeconds }) => longestPauseSeconds)).toEqual([
    0, 2,
  ]);
});

it('shares the growth of sectors by CPU time', () => {
  const table = new ProcessTable(() => undefined);
  table.update(report(), 0, 1000);
  table.update(report([1, 'R', 0.75], [2, 'R', 0.25]), 1, 5000);
  expect(table.living.map(({ chargedBytes }) => chargedBytes)).toEqual([3000, 1000]);
});
