import { expect, it } from 'vitest';
import { judge } from './judge.js';

it.each([
  [['completed', 'exhausted'], undefined, 0],
  [['completed', 'completed'], 'safe', 0],
  [['completed', 'time-limit'], 'safe', 3],
  [['completed', 'failed'], undefined, 1],
  [['livelock', 'failed'], 'safe', 1],
])('gives %j with --require %s the status %i', (outcomes, require, status) => {
  const runs = outcomes.map((outcome) => ({ outcome, summary: { seconds: 1 } }));
  expect(judge(runs, { require }).left?.exitCode ?? 0).toBe(status);
});

it.each([
  ['exhausted', 2],
  ['failed', 1],
])('gives a refused comparison with a run that ended %s the status %i', (outcome, status) => {
  const runs = [{ outcome, summary: { seconds: 1 } }];
  expect(judge(runs, { require: 'safe' }, 'unequal work').left.exitCode).toBe(status);
});
