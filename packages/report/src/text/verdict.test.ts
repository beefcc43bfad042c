import { expect, it } from 'vitest';
import { exampleRun as run } from '../example-run.fixture.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { renderBriefText, renderMarkdown, renderText } from '../summary/summary.js';
import { verdict } from './verdict.js';

const say = (...runs) => verdict(compareRuns(runs));
const idle = { summary: { policyActed: false } };

it('names the fastest survivor, and who died', () => {
  expect(say(run('paper', 10), run('mine', 5), run('none', 1, { outcome: 'exhausted' }))).toBe(
    'Policy mine is 2.00 times as fast as paper on fill (one seed, so no confidence interval). ' +
      'Policy none did not complete its run.',
  );
});

it('claims no win when the interval includes a tie', () => {
  const paper = [run('paper', 10), run('paper', 10, { seed: 2 })];
  expect(say(...paper, run('mine', 5), run('mine', 11, { seed: 2 }))).toMatch(
    /^No policy that completed every run is shown to beat paper.*95% confidence interval/,
  );
});

it('says when no policy acted, when paper is absent, and when it died', () => {
  expect(say(run('paper', 10, idle), run('mine', 9, idle))).toMatch(/^No policy ever acted/);
  expect(say(run('mine', 9))).toMatch(/paper policy was not run/);
  expect(say(run('paper', 1, { outcome: 'livelock' }), run('mine', 9))).toMatch(
    /^Only policy mine completed every run.*Policy paper did not complete its run/,
  );
  expect(say(...['paper', 'mine'].map((name) => run(name, 1, { outcome: 'livelock' })))).toMatch(
    /^There are no speeds against paper/,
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
  expect(text).toContain('For the runs under paper: Read as raw.');
  expect(text).toMatch(/paper +0\.920 +0\.049 +0\.070 +no\n/);
});

it("leads with a run's warning, and does not call it a note", () => {
  const text = renderText([run('paper', 10, { notes: ['Warning: It is cut short.'] })]);
  expect(text).toMatch(/^Warning: It is cut short\.$/m);
});

it('sets the survivors against each other when paper has no time', () => {
  const rivals = [run('slow', 6), run('fast', 2), run('middling', 3)];
  const sentence =
    'Policy fast is 1.50 times as fast as middling and 3.00 times as fast as slow on fill (no confidence intervals). ';
  expect(say(...rivals)).toBe(`${sentence}Every run completed.`);
  expect(say(run('paper', 1, { outcome: 'exhausted' }), ...rivals)).toBe(
    `${sentence}Policy paper did not complete its run.`,
  );
});

it('ranks the survivors on the workloads that paper lost too', () => {
  const hard = { workload: 'hard' };
  const runs = [
    ...[run('paper', 4), run('paper', 1, { ...hard, outcome: 'exhausted' })],
    ...[run('a', 1), run('a', 8, hard), run('b', 2), run('b', 1, hard)],
  ];
  expect(compareRuns(runs).standings.map((it) => [it.policy, it.speedVsFastest?.value])).toEqual([
    ['b', 1],
    ['a', expect.closeTo(0.5, 9)],
    ['paper', undefined],
  ]);
  expect(say(...runs)).toMatch(
    /^Policy a is 4\.00 times as fast as paper on fill.*completed every run, b is 2\.00 times as fast as a over 2 workloads/,
  );
});

it.each([renderText, renderBriefText, renderMarkdown])(
  'gives the verdict, then the warnings with the runs that they concern, and then the tables',
  (render) => {
    const runs = ['paper', 'mine'].flatMap((policy, at) => [
      run(policy, 10 - 5 * at, { notes: ['An aside.'] }),
      run(policy, 10 - 5 * at, { workload: 'gcc', notes: ['Warning: It is cut short.'] }),
    ]);
    const text = render(runs);
    expect(text).toMatch(
      /^\**Policy mine.*Warning: For the runs of gcc: It is cut short.*best first/s,
    );
    expect(text).not.toMatch(/An aside.*best first/s);
  },
);
