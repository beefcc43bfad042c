import { expect, it } from 'vitest';
import { checkGateApplies } from './gate.js';
import { judge } from './judge.js';
import { junitXml } from './junit.js';
import { keyOf } from './stored-results.js';

const ended = (outcome, summary = {}, more = {}) => ({
  ...{ machine: 'paper', workload: 'flip', policy: 'mine', seed: 1, outcome },
  summary: { seconds: 10, longestPauseSeconds: 0, leastHeadroom: 0.04, ...summary },
  scenario: { policies: [{ stall: { name: 'spin' } }] },
  ...(outcome === 'failed' && { failure: { source: 'x', seconds: 1, message: 'no' } }),
  ...more,
});

const against = (...runs) => ({
  against: 'old.json',
  stored: new Map(runs.map((run) => [keyOf(run), run])),
});

it.each([
  [['completed', 'exhausted'], undefined, 0],
  [['completed', 'completed'], 'safe', 0],
  [['completed', 'time-limit'], 'safe', 3],
  [['completed', 'failed'], undefined, 1],
  [['livelock', 'failed'], 'safe', 1],
])('gives %j with --require %s the status %i', (outcomes, require, status) => {
  const runs = outcomes.map((outcome) => ended(outcome));
  expect(judge(runs, { require }).left?.exitCode ?? 0).toBe(status);
});

it.each([
  ['exhausted', 2],
  ['failed', 1],
])('gives a refused comparison with a run that ended %s the status %i', (outcome, status) => {
  const runs = [ended(outcome)];
  expect(judge(runs, { require: 'safe' }, 'unequal work').left.exitCode).toBe(status);
});

it.each([
  [{ seconds: 10.5 }, undefined],
  [{ seconds: 1, leastHeadroom: 0.5 }, undefined],
  [{ seconds: 10.6 }, 'run time rose from 10 s to 10.6 s (by 6%, 5% allowed)'],
  [{ longestPauseSeconds: 0.001 }, undefined],
  [{ longestPauseSeconds: 0.002 }, 'longest pause rose from 0 s to 0.002 s (5% allowed)'],
  [{ leastHeadroom: 0.03 }, 'least headroom fell from 0.04 to 0.03 (by 25%, 5% allowed)'],
])('holds a run with %j to its stored self, and names it', (summary, fault) => {
  const { left } = judge([ended('completed', summary)], against(ended('completed')));
  const message = `--against old.json: 1 of 1 runs are worse\n  mine on flip (machine paper, seed 1): ${fault}`;
  expect(left).toEqual(fault && { exitCode: 3, message });
});

it('takes a new death for a regression, and an old one for none', () => {
  expect(
    judge([ended('exhausted', { seconds: 1 })], against(ended('completed'))).left.message,
  ).toMatch(/exhausted at 1.000 s, where it had completed/);
  expect(
    judge([ended('exhausted')], against(ended('exhausted', { seconds: 1 }))).left,
  ).toBeUndefined();
});

it.each([
  ['plugins', 'mine'],
  ['mine', 'mine'],
  ['paper', 'paper stall.start=0.95'],
  ['paper stall=none', 'paper stall=none'],
])('with --judge %s fails for %s alone', (name, label) => {
  const runs = [
    ended('exhausted', {}, { scenario: { policies: [{ stall: { plugin: './mine.ts' } }] } }),
    ...['paper stall=none', 'paper stall.start=0.95', 'mine-2'].map((policy) =>
      ended('exhausted', {}, { policy }),
    ),
  ];
  expect(judge(runs, { require: 'safe', judge: [name] }).left.message).toMatch(
    `1 of 1 runs did not complete\n  ${label} on`,
  );
});

it.each([
  [{ judge: ['plugins'] }, /no policy uses a plug-in/],
  [{ judge: ['mine', 'mnie'] }, /no policy is labelled "mnie"; the policies are mine/],
  [against(ended('completed', {}, { seed: 2 })), /none of the runs to be judged/],
  [against(), /it has no runs/],
])('refuses a gate that could not fail (%#)', (gate, cause) => {
  expect(checkGateApplies(gate, [ended('completed')]).left).toEqual({
    exitCode: 2,
    message: expect.stringMatching(cause),
  });
});

it('keeps labels as text in JUnit XML, and counts each kind of case', () => {
  const policy = '"><x a="&\0\ud800';
  const cases = [
    { run: ended('completed', {}, { policy }), faults: ['a < b'] },
    { run: ended('failed') },
    { run: ended('exhausted'), isSkipped: true },
    { run: ended('completed') },
  ];
  const xml = junitXml(cases.map((each) => ({ ending: '', faults: [], ...each })));
  expect(xml).toContain('tests="4" failures="1" errors="1" skipped="1"');
  expect(xml).toContain('classname="&#34;&#62;&#60;x a=&#34;&#38;\\u0000\ufffd"');
  expect(xml).toContain('<failure message="a &#60; b">');
});
