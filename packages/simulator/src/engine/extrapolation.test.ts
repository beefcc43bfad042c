import { describe, expect, it } from 'vitest';
import { runPrograms, touch } from './steps.fixture.js';

const second = (weight) => touch([0, 1], { computeSeconds: 0.5, weight });
const of = (...programs) => runPrograms('server', () => programs);

describe('a weighted step', () => {
  it('counts its time, to the end of its last reference, so many times', () => {
    const { summary } = of({ name: 'a', steps: [second(1), second(4), second(undefined)] });
    expect(summary.seconds).toBeCloseTo(3, 3);
    expect(summary.extrapolated.seconds).toBeCloseTo(6, 3);
    expect(of({ name: 'a', steps: [second(1)] }).summary).not.toHaveProperty('extrapolated');
  });

  it('delays a parent, but not a process beside it, and not from the background', () => {
    const child = { kind: 'run', program: { name: 'child', steps: [second(3)] } };
    const { summary } = of(
      { name: 'parent', steps: [child, child] },
      { name: 'beside', steps: [touch([0], { weight: 2 })] },
      { name: 'behind', background: true, steps: [touch([0], { weight: 1e9 })] },
    );
    expect(summary.extrapolated.seconds - summary.seconds).toBeCloseTo(4, 1);
  });

  it('counts its faults and its waits for the disk so many times', () => {
    const pages = Array.from({ length: 50 }, (_, index) => (index * 37) % 200);
    const { summary, marks } = runPrograms('server', (content) => [
      {
        name: 'a',
        steps: [
          { kind: 'write', page: 0, pages: 800, content },
          { kind: 'mark', label: 'from' },
          touch(pages, { weight: 3 }),
          { kind: 'mark', label: 'to' },
        ],
      },
    ]);
    const seconds = marks[1].seconds - marks[0].seconds;
    expect(summary.majorFaults).toBeGreaterThan(5);
    expect(summary.extrapolated.majorFaults).toBe(3 * summary.majorFaults);
    expect(summary.extrapolated.seconds).toBeCloseTo(summary.seconds + 2 * seconds, 6);
  });

  it.each([0.5, Infinity])('refuses a weight of %s', (weight) => {
    expect(of({ name: 'a', steps: [second(weight)] }).failure.message).toMatch(/for weight/);
  });
});
