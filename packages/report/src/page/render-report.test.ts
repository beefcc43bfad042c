import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exampleRun as run, exampleSample as sample } from '../example-run.fixture.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { speedGrids } from '../figures/speed-grid.js';
import { tradeOffs } from '../figures/trade-off.js';
import { comparisonTable } from '../tables/comparison-table.js';
import { renderReport } from './render-report.js';
import { sorted } from '../views/table-view.js';

const bodyOf = (html) => html.slice(html.indexOf('<main>'), html.indexOf('</main>'));
const headroom = (leastHeadroom, more) => ({ summary: { leastHeadroom }, ...more });
const field = [
  run('paper', 10, headroom(0.04)),
  run('fast', 5, headroom(0.01)),
  run('safe', 20, headroom(0.1)),
  run('worse', 15, headroom(0.03)),
  run('dead', 1, headroom(0.5, { outcome: 'livelock' })),
];

it('opens with the verdict and then a table, and is the same every time', () => {
  const html = renderReport(field);
  expect(bodyOf(html)).toMatch(/^<main><h1>.*?Policy fast is 2\.00 times.*?<table.*?<svg/);
  expect(renderReport(structuredClone(field))).toBe(html);
});

it('puts on the front only survivors that nothing beats, with or without paper', () => {
  const frontOf = (runs) =>
    tradeOffs(compareRuns(runs))[0]
      .positions.filter(({ onFront }) => onFront)
      .map(({ policy }) => policy)
      .sort();
  expect(frontOf(field)).toEqual(['fast', 'paper', 'safe']);
  expect(frontOf(field.slice(1))).toEqual(['fast', 'safe', 'worse']);
});

it("gives a strategy the geometric mean of its policies' speeds, and counts their deaths", () => {
  const stall = (name, more) => ({ strategies: { ...field[0].strategies, stall: name }, ...more });
  const grids = speedGrids(
    compareRuns([
      run('paper', 8),
      run('a', 1, stall('none')),
      run('b', 16, stall('none')),
      run('c', 0.1, stall('none', { outcome: 'exhausted' })),
    ]),
  );
  const { rows } = grids.find(({ name }) => name === 'strategy by workload');
  expect(rows.find(({ name }) => name === 'stall: none').cells).toMatchObject([
    { runs: 3, died: 1, speed: expect.closeTo(2, 9) },
  ]);
});

it.each([true, false])('sorts a run that died last by time (descending: %s)', (descending) => {
  const table = comparisonTable(compareRuns(field.toReversed()));
  const column = table.columns.findIndex(({ heading }) => heading === 'time (s)');
  expect(sorted(table, { column, descending }).rows.at(-1)[1]).toBe('dead');
});

it('marks an idealised policy at every mention', () => {
  const body = bodyOf(renderReport([run('paper', 10), run('seer', 5, { idealised: true })]));
  expect(body).toContain('seer (idealised)');
  expect(body).not.toMatch(/seer(?! \(idealised\))/);
});

it('keeps the mark when a figure shortens a name', () => {
  const body = bodyOf(renderReport([run('paper', 9), run('W'.repeat(90), 5, { idealised: true })]));
  const shortened = body.match(/W*…[^<]*/g);
  expect(shortened.length).toBeGreaterThan(2);
  for (const name of shortened) expect(name).toMatch(/ \(idealised\)$/);
});

it('draws only finite numbers, whatever the outcomes', () => {
  const runs = fc
    .record({
      policy: fc.constantFrom('paper', 'a', 'b'),
      seconds: fc.constantFrom(0, 1e-6, 3, 1e6),
      workload: fc.constantFrom('x', 'y'),
      seed: fc.constantFrom(1, 2),
      outcome: fc.constantFrom('completed', 'completed', 'exhausted', 'failed'),
      empty: fc.boolean(),
    })
    .map(({ policy, seconds, empty, ...rest }) =>
      run(policy, seconds, { ...rest, ...(empty && { timeline: [], processes: [] }) }),
    );
  fc.assert(
    fc.property(fc.array(runs, { maxLength: 10 }), (some) => {
      expect(bodyOf(renderReport(some))).not.toMatch(/NaN|Infinity|undefined|null/);
    }),
  );
});

it('stays under 10 MB at 1,000 runs with long, noisy timelines', () => {
  const noise = (at) => (Math.sin(at * 12.9898) + 1) / 2;
  const timeline = Array.from({ length: 400 }, (_, at) =>
    sample(at + noise(at), {
      utilization: noise(at),
      realBytes: noise(at) * 2 ** 35,
      physicalBytes: noise(at + 1) * 2 ** 34,
      fileCacheBytes: noise(at + 2) * 2 ** 34,
      heldBytes: noise(at + 3) * 2 ** 34,
      pagesSwappedOut: at * 123456,
      stallSeconds: at * 0.37,
    }),
  );
  const runs = Array.from({ length: 1000 }, (_, at) =>
    run(at < 10 ? 'paper' : `policy ${Math.floor(at / 10)}`, 400 + noise(at), {
      workload: `workload ${at % 10}`,
      timeline,
    }),
  );
  const html = renderReport(runs);
  expect(Buffer.byteLength(html)).toBeLessThan(10e6);
  expect(html).toContain('each timeline is thinned');
});
