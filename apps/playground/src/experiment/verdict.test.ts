import { expect, it } from 'vitest';
import { verdictOf } from './verdict.js';

const run = (seconds, outcome = 'completed') => ({
  outcome,
  summary: { seconds, peakUtilization: 0.93 },
});

it.each([
  [run(5), run(10), 'good', '2.00 times as fast as the paper’s policy'],
  [run(15), run(10), 'level', 'Takes 1.50 times as long as the paper’s policy'],
  [run(10.01), run(10), 'level', 'As fast as the paper’s policy'],
  [run(1, 'exhausted'), run(10), 'bad', 'The machine dies'],
  [run(1, 'exhausted'), run(2, 'exhausted'), 'bad', 'The machine dies'],
  [run(70, 'livelock'), run(10), 'bad', 'The machine hangs'],
  [run(10), run(1, 'exhausted'), 'good', 'Yours survives where the paper’s does not'],
])('compares times only if both runs completed: case %#', (yours, papers, tone, headline) => {
  expect(verdictOf(yours, papers)).toMatchObject({ tone, headline });
});

it('says how each run ended', () => {
  expect(verdictOf(run(1, 'exhausted'), run(10)).sentence).toBe(
    'Under your policy physical memory ran out after 1.00 s. Under the paper’s, the workload finished in 10.00 s.',
  );
});
