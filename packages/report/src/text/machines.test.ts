import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exampleRun as run } from '../example-run.fixture.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { hasController, hasDram, hasTier } from '../statistics/machine-kind.js';
import { machineTable } from '../tables/machine-table.js';
import { machineRefusal } from './size-mismatch.js';
import { renderBriefText, renderMarkdown, renderText } from '../summary/summary.js';
import { machineVerdict, verdict } from './verdict.js';

const MiB = 2 ** 20;
const sizes = { tiered: [32, 32], zswap: [64, 0], zram: [64, 0], paper: [0, 16], cxl: [0, 64] };

function on(preset, seconds, { policy = 'none', size = 80, ...more } = {}) {
  const [dram, physical] = sizes[preset];
  return run(policy, seconds, {
    machine: preset,
    scenario: { machine: { preset, dram: `${dram}MiB`, physical: `${physical}MiB` } },
    summary: { touchedBytes: size === null ? undefined : size * MiB },
    ...more,
  });
}

const say = (...runs) => verdict(compareRuns(runs));
const refusalOf = (...runs) => machineRefusal(compareRuns(runs));
const dead = { outcome: 'out-of-memory' };

it('knows the kind of machine, even of a run that measured nothing', () => {
  const kindOf = (preset) => [hasController, hasDram, hasTier].map((has) => has(on(preset, 0)));
  expect(kindOf('paper')).toEqual([true, false, false]);
  expect(kindOf('zram')).toEqual([false, true, false]);
  expect(kindOf('tiered')).toEqual([true, true, true]);
});

it('makes the machines the verdict when there is one policy', () => {
  expect(say(on('zswap', 9), on('tiered', 3), on('zram', 4.5))).toBe(
    'On fill, with 64 MiB installed in each, machine tiered is 1.50 times as fast as zram and ' +
      '3.00 times as fast as zswap. Every run completed.',
  );
  expect(say(on('paper', 9), on('zram', 3))).toContain(
    'machine zram (64 MiB) is 3.00 times as fast as paper (16 MiB)',
  );
});

it('enters each machine with its fastest policy that completed every seed', () => {
  const comparison = compareRuns([
    on('zram', 8, { policy: 'a' }),
    on('zswap', 1, { policy: 'a', ...dead }),
    on('tiered', 4, { policy: 'a' }),
    on('tiered', 2, { policy: 'b' }),
    on('tiered', 1, { policy: 'c' }),
    on('tiered', 1, { policy: 'c', seed: 2, ...dead }),
  ]);
  expect(machineTable(comparison).rows).toEqual([
    ['fill', 'tiered', 64, 80, 'b', 2, { value: 1 }],
    ['fill', 'zram', 64, 80, 'a', 8, { value: expect.closeTo(4, 9) }],
    ['fill', 'zswap', 64, null, '(none completed)', null, null],
  ]);
  expect(machineVerdict(comparison)).toMatch(/4\.00 times as fast as zram, but zswap did not/);
});

it('says where the overall leader lost', () => {
  const other = { workload: 'other' };
  expect(say(on('tiered', 1), on('zram', 8), on('tiered', 2, other), on('zram', 1, other))).toMatch(
    /^Over 2 workloads.* tiered is 2\.00 times as fast as zram, but zram is fastest on other\./,
  );
});

it('pairs seeds for an interval', () => {
  // Speeds of 2 and 8: exp(ln 4 ± 12.706 × ln 2).
  const runs = [
    on('tiered', 1),
    on('zram', 2),
    on('tiered', 3, { seed: 2 }),
    on('zram', 24, { seed: 2 }),
  ];
  const { value, interval } = machineTable(compareRuns(runs)).rows[1].at(-1);
  expect(value).toBeCloseTo(4, 9);
  expect(Math.log2(interval[1] / value)).toBeCloseTo(12.706, 2);
});

it('ranks machines exactly when the sizes are within 2%, and otherwise refuses', () => {
  fc.assert(
    fc.property(fc.integer({ min: 950, max: 1050 }), (size) => {
      const runs = [on('tiered', 1, { size: 1000.5 }), on('zram', 2, { size })];
      const isSame = size >= 981 && size <= 1020;
      expect(say(...runs).includes('times as fast')).toBe(isSame);
      expect(refusalOf(...runs) === undefined).toBe(isSame);
    }),
    { seed: 1 },
  );
});

it.each([renderText, renderBriefText, renderMarkdown])('gives both sizes and the fix', (render) => {
  const runs = ['a', 'b'].flatMap((policy) => [
    on('tiered', 1, { policy, size: 86.4 }),
    on('zram', 2, { policy, size: 57.6 }),
  ]);
  expect(render(runs).replace(/\s+/g, ' ')).toMatch(
    /fill is 57\.6 MiB on zram and 86\.4 MiB on tiered.*--set machine\.workloadMemory=SIZE, such as 64MiB/,
  );
  expect(refusalOf(...runs)).toBeUndefined();
});

it('takes the size of a run that died as a lower bound', () => {
  expect(refusalOf(on('tiered', 1, { size: 10, ...dead }), on('zram', 2))).toBeUndefined();
  expect(refusalOf(on('tiered', 1, { size: 90, ...dead }), on('zram', 2))).toContain(
    'at least 90 MiB on tiered',
  );
});

it('does not refuse a sweep of one preset, and is silent on machines with no DRAM', () => {
  const sweep = [on('zram', 1), on('zram', 2, { machine: 'larger', size: 160 })];
  expect([refusalOf(...sweep), renderText(sweep)]).toEqual([
    undefined,
    expect.stringContaining('not ranked'),
  ]);
  const released = [on('paper', 1), on('cxl', 2, { size: 160 })];
  expect(refusalOf(...released)).toBeUndefined();
  expect(renderText(released)).not.toMatch(/ranked|Machines|times as fast/);
});

it('neither ranks nor refuses results that give no size', () => {
  const runs = [on('tiered', 1, { size: null }), on('zram', 2)];
  expect(refusalOf(...runs)).toBeUndefined();
  expect(say(...runs)).not.toContain('times as fast');
  expect(renderText(runs)).toContain('not ranked on fill');
});

it.each([
  [
    ['zram dram=64MiB cpus=2', 'tiered dram=32MiB physical=32MiB cpus=2'],
    ['zram', 'tiered'],
  ],
  [
    ['zram dram=64MiB cpus=2', 'zram dram=32MiB cpus=2'],
    ['zram dram=64MiB', 'zram dram=32MiB'],
  ],
  [
    ['zram cpus=2', 'zram cpus=2 cpus=2'],
    ['zram cpus=2', 'zram cpus=2 cpus=2'],
  ],
])('shortens the machines %j to %j', (labels, names) => {
  const runs = labels.map((machine, at) => on('zram', 1 + at, { machine }));
  expect(machineTable(compareRuns(runs)).rows.map((row) => row[1])).toEqual(names);
});
