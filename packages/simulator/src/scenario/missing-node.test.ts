import { expect, it } from 'vitest';
import { simulate } from '../simulate.js';

const warningsOn = (machine) =>
  simulate({ machine: { installed: '8MiB', ...machine }, workload: 'steady' }).right.notes.filter(
    (note) => note.includes('This tiered machine'),
  );

it('warns when the sizes leave tiered with one node', () => {
  const preset = 'tiered';
  expect(warningsOn({ preset, dram: '8MiB' })).toEqual([
    expect.stringContaining('no compressed tier'),
  ]);
  expect(warningsOn({ preset, physical: '8MiB' })).toEqual([expect.stringContaining('no DRAM')]);
  expect([warningsOn({ preset }), warningsOn({ preset: 'zram' })]).toEqual([[], []]);
});
