import { expect, it } from 'vitest';
import { simulate } from '../simulate.js';
import { causesOfQuiet } from './quiet-daemon.js';

it("blames Senpai's floor on a machine that is smaller than that", () => {
  const { notes } = simulate({
    machine: { preset: 'zram', dram: '16MiB' },
    workload: { name: 'service', duration: '2min' },
    policy: 'senpai',
  }).right;
  expect(notes.at(-1)).toMatch(
    /never ordered a page moved. Its parameter daemon.floor, 100MiB, is more/,
  );
});

it.each([
  [{ daemon: { ticks: 2 } }, /^It woke fewer than 10 times/],
  [{ pressureSeconds: 5 }, /^Processes were already waiting/],
  [{}, /may need a tier/],
  [{ failedDemotions: 0 }, /for its rule\.$/],
])('gives the cause that the run shows (%#)', (figures, cause) => {
  const summary = { seconds: 100, daemon: { ticks: 50 }, ...figures };
  expect(causesOfQuiet({ strategy: {} }, summary)).toEqual([expect.stringMatching(cause)]);
});
