import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exampleRun } from '../example-run.fixture.js';
import { renderFigures } from '../page/render-figures.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { speedGrids } from '../figures/speed-grid.js';
import { comparisonTable } from '../tables/comparison-table.js';
import { toCsv } from '../tables/to-csv.js';
import { renderText } from '../summary/summary.js';
import { findSweeps } from './find-sweeps.js';
import { inOrder } from './quantity.js';
import { sweepFigures } from './sweep-figures.js';

/** As the simulator labels it: the defaults, kp=4 and ki=1, are left out. */
function pid({ kp = 4, ki = 1 }, seconds, changes = {}) {
  const words = ['pid', kp !== 4 && `watermark.kp=${kp}`, ki !== 1 && `watermark.ki=${ki}`];
  const run = exampleRun(words.filter(Boolean).join(' '), seconds, changes);
  const scenario = { policies: [{ watermark: { name: 'pid', kp, ki } }] };
  return { ...run, scenario, strategies: { ...run.strategies, watermark: 'pid' } };
}
const gains = [exampleRun('paper', 12), ...[16, 4, 2].map((kp) => pid({ kp }, kp))];
const sweepsOf = (runs) => findSweeps(compareRuns(runs));

it('plots each gain by itself, in order, with its speed against the paper', () => {
  const [{ parameter, values, rows }, ...others] = sweepsOf(gains);
  expect([parameter, values, others]).toEqual(['watermark.kp', ['2', '4', '16'], []]);
  expect(rows[0].points.map(({ figures }) => figures[1].value)).toEqual(
    [6, 3, 0.75].map((it) => expect.closeTo(it)),
  );
  const { rows: cells } = speedGrids(compareRuns(gains)).find(({ name }) =>
    name.startsWith('strategy'),
  );
  expect(cells.map(({ name }) => name.replace('watermark: ', ''))).toEqual([
    'paper',
    'pid kp=16',
    'pid kp=4',
    'pid kp=2',
  ]);
});

it("gives each point Student's interval over its seeds", () => {
  const seeded = [9, 10, 11].flatMap((seconds, seed) =>
    [2, 4].map((kp) => pid({ kp }, seconds, { seed })),
  );
  // t is 4.303 for two degrees of freedom, and the standard error 1 over the root of 3.
  const { interval } = sweepsOf(seeded)[0].rows[0].points[0].figures[0];
  expect(interval).toEqual([expect.closeTo(7.516, 2), expect.closeTo(12.484, 2)]);
});

it("shows the default's value, and keeps its label for scripts", () => {
  expect(renderText(gains)).toContain('pid watermark.kp=4');
  const rows = toCsv(comparisonTable(compareRuns(gains))).split('\r\n');
  expect([rows[0], rows[3]]).toEqual([
    expect.stringMatching(/,watermark\.kp$/),
    expect.stringMatching(/^fill,pid,.*,4$/),
  ]);
});

it('maps two crossed parameters, with no figure where a run died', () => {
  const grid = [1, 2].flatMap((ki) =>
    [4, 8].map((kp) => pid({ kp, ki }, kp * ki, kp * ki === 16 ? { outcome: 'exhausted' } : {})),
  );
  const [{ parameter, rowParameter, rows }, ...plots] = sweepsOf(grid);
  expect([parameter, rowParameter, plots.length]).toEqual(['watermark.kp', 'watermark.ki', 2]);
  expect(rows.map(({ points }) => points.map(({ figures }) => figures[0]?.value))).toEqual([
    [4, 8],
    [8, undefined],
  ]);
  expect(renderText(grid)).toContain('pid watermark.kp=4 watermark.ki=2');
});

it('makes no map of parameters that were varied one at a time, and no sweep of named policies', () => {
  expect(
    sweepsOf([pid({}, 1), pid({ kp: 8 }, 1), pid({ ki: 2 }, 1)]).map((it) => it.rowParameter),
  ).toEqual([undefined, undefined]);
  expect(
    sweepsOf([
      { ...pid({}, 1), policy: 'a' },
      { ...pid({ kp: 8 }, 1), policy: 'b' },
    ]),
  ).toEqual([]);
});

it("sweeps a machine's key, and orders quantities by their size", () => {
  const on = (seek) =>
    exampleRun('paper', 1, {
      machine: `paper swap.seek=${seek}`,
      scenario: { machine: { swap: { seek } } },
    });
  expect(sweepsOf(['1ms', '0s', '80us'].map(on))).toMatchObject([
    { parameter: 'machine.swap.seek', values: ['0s', '80us', '1ms'] },
  ]);
  expect(inOrder(['1GiB/s', '500MiB/s'])).toEqual(['500MiB/s', '1GiB/s']);
  expect(inOrder(['true', 'false'])).toEqual(['true', 'false']);
});

it('draws only finite numbers', () => {
  const cell = fc.tuple(
    fc.constantFrom(-1, 0, 1e-9, 4, 1e9),
    fc.constantFrom(1, 2),
    fc.nat(3),
    fc.nat(1),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(cell, { minLength: 2 }), (cells) => {
      const runs = cells.map(([kp, ki, seconds, seed, dies]) =>
        pid({ kp, ki }, seconds, { seed, ...(dies && { outcome: 'livelock' }) }),
      );
      for (const { svg } of sweepsOf(runs).flatMap(sweepFigures))
        expect(svg.source).not.toMatch(/NaN|Infinity|undefined/);
    }),
  );
});

it("exports every figure at a column's width, where 12 units of text are 8 points", () => {
  const files = Object.entries(renderFigures(gains));
  const columns = files.filter(([name]) => name.endsWith('.column.svg'));
  expect(columns.map(([name]) => name)).toContain('run-time-s-by-watermark-kp.column.svg');
  for (const [name] of files)
    expect(columns.map(([it]) => it)).toContain(name.replace(/(\.column)?\.svg$/, '.column.svg'));
  for (const [, svg] of columns) {
    const [, inches, units] = /width="([\d.]+)in".*?viewBox="0 0 (\d+)/.exec(svg);
    expect((12 * 72 * inches) / units).toBeCloseTo(8, 1);
  }
});
