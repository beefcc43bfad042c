import { expect, it } from 'vitest';
import { CpuClock } from './cpu-clock.js';
import { MockSystem } from './mock-system.fixture.js';

it("counts a child's time once, whether or not the child was ever seen", () => {
  const system = new MockSystem();
  const at = (pid, ticks, childrenTicks) => ({
    ...system.process(pid, [{ firstPage: 1, pages: [{ byte: 1 }] }], ticks, childrenTicks),
    parent: pid - 1,
  });
  const clock = new CpuClock([at(100, 50, 900)], system.proc);
  const after = (...processes) => (clock.readAll(processes), clock.seconds);
  expect(after(at(100, 150, 900), at(101, 200))).toBe(1 + 2);
  expect(after(at(100, 150, 900 + 300))).toBe(1 + 3);
  expect(after(at(100, 150, 900 + 300 + 400))).toBe(1 + 3 + 4);
});
