import { expect, it } from 'vitest';
import { exampleRun as run } from '../example-run.fixture.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { renderMarkdown, renderText } from './summary.js';
import { verdict } from './verdict.js';

const say = (...runs) => verdict(compareRuns(runs));
const idle = { summary: { policyActed: false } };

it('names the fastest survivor, and who died', () => {
  expect(say(run('paper', 10), run('mine', 5), run('none', 1, { outcome: 'exhausted' }))).toBe(
    'Policy mine is 2.00 times as fast as paper on fill (one seed, so no interval); ' +
      '1 of 1 run under none did not complete.',
  );
});

it('claims no win when the interval includes a tie', () => {
  const paper = [run('paper', 10), run('paper', 10, { seed: 2 })];
  expect(say(...paper, run('mine', 5), run('mine', 11, { seed: 2 }))).toMatch(
    /^No policy that completed every run is shown to beat paper.*95% interval/,
  );
});

it('says when no policy acted, when paper is absent, and when it died', () => {
  expect(say(run('paper', 10, idle), run('mine', 9, idle))).toMatch(/^No policy ever acted/);
  expect(say(run('mine', 9))).toMatch(/paper policy was not run/);
  expect(say(run('paper', 1, { outcome: 'livelock' }), run('mine', 9))).toMatch(
    /^No workload has a time for paper.*1 run under paper did not complete/,
  );
  expect(say()).toBe('There are no runs to compare.');
});

it('names a workload on which no policy acted among others', () => {
  const runs = [run('paper', 10), run('paper', 10, { workload: 'steady', ...idle })];
  expect(renderText(runs)).toContain('No policy ever acted on steady');
});

it.each([renderText, renderMarkdown])('marks an idealised policy at every mention', (render) => {
  const runs = ['a', 'b'].flatMap((workload) => [
    run('paper', 10, { workload }),
    run('seer', 5, { workload, idealised: true, notes: ['A note.'] }),
  ]);
  expect(render(runs)).toContain('seer (idealised)');
  expect(render(runs)).not.toMatch(/seer(?! \(idealised\))/);
});

it('shows failures, notes, and a margin that is short of the reserve', () => {
  const failure = { source: 'stall strategy "mine"', seconds: 1.5, message: 'boom' };
  const reserve = { stopUtilization: 0.92, margin: 0.049, needed: 0.07 };
  const text = renderText([
    run('paper', 10, { reserve, notes: ['Read as raw.'] }),
    run('mine', 1.5, { outcome: 'failed', failure }),
  ]);
  expect(text).toContain('stall strategy "mine" failed at 1.500 s: boom');
  expect(text).toContain('fill under paper: Read as raw.');
  expect(text).toMatch(/paper +0\.920 +0\.049 +0\.070 +no\n/);
});

it("leads with a run's warning, and does not call it a note", () => {
  const text = renderText([run('paper', 10, { notes: ['Warning: It is cut short.'] })]);
  expect(text).toMatch(/^Warning: fill: It is cut short\.$/m);
});

it('compares machines under one policy, if they have the same DRAM', () => {
  const on = (machine, seconds, dramBytes = 2 ** 30) =>
    run('none', seconds, { machine, dramBytes });
  expect(say(on('server', 9), on('zram', 3), on('zswap', 4.5))).toBe(
    'On fill, machine zram is 1.50 times as fast as zswap and 3.00 times as fast as server; ' +
      'every run completed.',
  );
  expect(say(on('server', 9), on('zram', 3, 2 ** 29))).not.toContain('times as fast');
});
