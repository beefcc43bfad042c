import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exampleRun, exampleSample } from '../example-run.fixture.js';
import { speedGrids } from '../figures/speed-grid.js';
import { pens } from '../figures/pens.js';
import { renderFigures } from '../page/render-figures.js';
import { renderReport } from '../page/render-report.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { savingsOf } from '../statistics/savings.js';
import { renderBriefText, renderMarkdown, renderText } from '../summary/summary.js';
import { machineVerdict, verdict } from '../text/verdict.js';
import { savingPlots } from './saving-plots.js';

const { strategies } = exampleRun('paper', 1);

const ACCOUNT = { cpuSeconds: 0.25, reclaimedPages: 9, demotedPages: 0, promotedPages: 0 };

const run = (policy, seconds, mebibytes, { daemon, slots, account, ...more } = {}) =>
  exampleRun(policy, seconds, {
    strategies: { ...strategies, ...slots, ...(daemon && { daemon }) },
    timeline: [0, seconds].map((at) => exampleSample(at, { pressureSeconds: at / 50 })),
    summary: {
      meanDramBytes: mebibytes && mebibytes * 2 ** 20,
      pressureSeconds: seconds / 50,
      ...(daemon && { daemon: { ...ACCOUNT, ...account } }),
    },
    ...more,
  });

const trim = (seconds, mebibytes, more) =>
  run('trim', seconds, mebibytes, { daemon: 'trim', ...more });
const pair = [run('none', 1000, 100), trim(1003, 76)];
const verdictOn = (runs) => verdict(compareRuns(runs));

it('leads with the trade, in every format', () => {
  expect(verdictOn(pair)).toBe(
    'Against none on fill, trim saves 24% of DRAM and takes 0.3% longer (one seed, so no confidence interval). Every run completed.',
  );
  for (const render of [renderText, renderBriefText]) {
    expect(render(pair)).toMatch(/trim +76\.0 +24\.0 +0\.30 +2\.00 +0\.250/);
  }
  expect(renderMarkdown(pair)).toContain('### Memory saved against slowdown');
  expect(renderReport(pair)).toContain('aria-label="Memory saved against slowdown on fill"');
  expect(renderFigures(pair)).toHaveProperty(['memory-saved-against-slowdown-on-fill.svg']);
});

it('shows the digits of a small slowdown', () => {
  const runs = [pair[0], trim(1000.04, 76)];
  expect(verdictOn(runs)).toContain('takes 0.004% longer');
  expect(renderText(runs)).toMatch(/24\.0 +0\.004 /);
});

it('pairs by seed', () => {
  const runs = [...pair, run('none', 500, 200, { seed: 2 }), trim(501.5, 148, { seed: 2 })];
  const [{ savedPercent, slowdownPercent }] = savingsOf(compareRuns(runs).trials);
  // 24% and 26% have a standard error of 1, and Student's t for one degree is 12.706.
  expect(savedPercent.interval).toEqual([expect.closeTo(12.294, 2), expect.closeTo(37.706, 2)]);
  expect(slowdownPercent.interval).toEqual([expect.closeTo(0.3, 6), expect.closeTo(0.3, 6)]);
});

it('gives the range and the worst case over several machines', () => {
  const elsewhere = { machine: 'other' };
  expect(verdictOn([...pair, run('none', 10, 10, elsewhere), trim(10.2, 9, elsewhere)])).toContain(
    'saves 10% to 24% of DRAM and takes at most 2% longer',
  );
  const nothing = [run('none', 10, 10, elsewhere), trim(10, 10.000001, elsewhere)];
  expect(verdictOn([...pair, ...nothing])).toContain('saves 0% to 24% of DRAM');
});

it('prefers the same policy without its daemon to paper, on the same engine', () => {
  const slots = { stall: 'none' };
  const runs = [
    run('paper', 10, 50),
    run('none', 10, 10, { slots, engine: 'linux' }),
    run('none', 10, 100, { slots }),
    trim(10, 75, { slots }),
  ];
  expect(savingsOf(compareRuns(runs).trials)).toMatchObject([{ savedPercent: { value: 25 } }]);
});

it('judges by speed a daemon that gains more time than memory, beside one that saves', () => {
  const runs = [run('paper', 10, 100), run('hot', 8, 99, { daemon: 'hot' })];
  expect(verdictOn(runs)).toMatch(/^Policy hot is 1\.25 times as fast as paper/);
  expect(verdictOn([...runs, trim(9, 50)])).toMatch(
    /trim saves 50% of DRAM and takes 10% less time .*\. Of the rest, policy hot is 1\.25 times/,
  );
});

it('does not call a saving daemon slower at a setting that saves nothing', () => {
  const timid = run('timid', 1001, 100.1, { daemon: 'trim' });
  expect(verdictOn([...pair, timid])).toBe(verdictOn(pair));
});

it('says when a daemon uses more DRAM', () => {
  const elsewhere = (mebibytes) => [
    run('none', 10, 10, { machine: 'other' }),
    trim(10, mebibytes, { machine: 'other' }),
  ];
  const wasteful = [pair[0], trim(1003, 103)];
  expect(verdictOn(wasteful)).toContain('trim uses 3% more DRAM and takes 0.3% longer');
  expect(verdictOn([...wasteful, ...elsewhere(10.5)])).toContain('uses 3% to 5% more DRAM');
  expect(verdictOn([...pair, ...elsewhere(10.5)])).toContain('from 24% less DRAM to 5% more');
  expect(machineVerdict(compareRuns([...pair, ...elsewhere(9)]))).toBeUndefined();
});

it('credits nothing to a daemon that moved no page, and says if more than the daemon differs', () => {
  const slots = { stall: 'none' };
  const asleep = [pair[0], trim(1200, 90, { slots, account: { reclaimedPages: 0 } })];
  expect(verdictOn(asleep)).not.toContain('saves');
  expect(renderText(asleep)).toMatch(/differs\s+in\s+more\s+than\s+the\s+daemon/);
  expect(renderText(pair)).not.toContain('differs');
});

it('does not call runs alike if a daemon only slowed them, or failed', () => {
  const idle = (each) => ({ ...each, summary: { ...each.summary, policyActed: false } });
  const beside = (other) => verdictOn([run('paper', 10, 100), other].map(idle));
  const looking = (cpuSeconds) =>
    trim(10 + cpuSeconds, 100, { account: { cpuSeconds, reclaimedPages: 0 } });
  expect(beside(looking(0.001))).toContain('do not tell policies apart');
  expect(beside(looking(10))).toContain('trim is 0.50 times as fast');
  expect(beside(trim(1, 100, { outcome: 'failed' }))).toMatch(/^No other policy completed/);
});

it('gives a daemon the pen that it has in the timelines, where the baseline has the first', () => {
  const [{ curves }] = savingPlots(compareRuns([run('paper', 1000, 100), pair[1]]));
  expect(curves.map(({ pen }) => pen)).toEqual([pens[1]]);
});

it('claims no saving for a daemon that died, or that has no baseline or no figures', () => {
  const died = trim(5, 10, { seed: 2, outcome: 'out-of-memory' });
  expect(verdictOn([...pair, run('none', 1000, 100, { seed: 2 }), died])).not.toContain('saves');
  expect(verdictOn([run('none', 10), trim(10)])).not.toContain('saves');
  expect(renderText([pair[1]])).toContain('needs a policy without');
});

it("joins a sweep of a daemon's parameter in the order of its values", () => {
  const swept = [
    ['1min', 90],
    ['500ms', 60],
    ['2s', 70],
  ].map(([period, mebibytes]) =>
    run(`trim daemon.period=${period}`, 1001, mebibytes, {
      daemon: 'trim',
      scenario: { policies: [{ daemon: { name: 'trim', period } }] },
    }),
  );
  const [{ curves }] = savingPlots(compareRuns([pair[0], ...swept]));
  expect(curves).toHaveLength(1);
  expect(curves[0].points.map(({ value }) => value)).toEqual(['500ms', '2s', '1min']);
});

it('gives the daemon rows of the heat map, and draws pressure only where there is one', () => {
  const { rows } = speedGrids(compareRuns(pair)).find(
    ({ name }) => name === 'strategy by workload',
  );
  expect(rows.map(({ name }) => name)).toEqual(['daemon: idle', 'daemon: trim']);
  const drawn = (runs) => Object.values(renderFigures(runs)).join('');
  expect(drawn([pair[1]])).toContain('Memory pressure');
  expect(drawn([pair[0]])).not.toMatch(/pressure/i);
});

it('draws and says only finite numbers', () => {
  const figures = fc.tuple(fc.integer({ min: 9, max: 11 }), fc.constantFrom(0, 1, 50, 100));
  fc.assert(
    fc.property(fc.array(figures, { minLength: 4, maxLength: 4 }), (all) => {
      const runs = all.map(([seconds, mebibytes], at) =>
        run(at % 2 ? 'trim' : 'none', seconds, mebibytes, {
          seed: at >> 1,
          daemon: at % 2 ? 'trim' : undefined,
        }),
      );
      expect(renderText(runs) + Object.values(renderFigures(runs))).not.toMatch(
        /NaN|Infinity|undefined/,
      );
    }),
    { numRuns: 8 },
  );
});
