import { expect, it } from 'vitest';
import { exampleRun as run } from '../example-run.fixture.js';
import { renderReport } from '../page/render-report.js';
import { renderText } from '../summary/summary.js';
import { keyOf } from './key.js';

const runs = ['a', 'b'].flatMap((workload) => [
  run('paper', 10, { workload }),
  run('mine', 5, { workload, outcome: 'livelock' }),
]);

it('explains each term once in a terminal, and only those that it shows', () => {
  const text = renderText(runs);
  for (const term of ['paper', 'livelock', 'longest pause', 'peak use']) {
    expect(text.split(`\n  ${term}: `), term).toHaveLength(2);
  }
  expect(text).not.toMatch(/^ {2}(exhausted|none|stalled|\[low, high\]): /m);
});

it('explains the columns that only the page has room for', () => {
  expect(renderReport(runs)).toContain('<dt>stalled</dt>');
});

it("tells a process's slowdown from a machine's", () => {
  const slowdownOf = (heading) =>
    keyOf({ title: '', columns: [{ heading }, { heading: 'slowdown' }], rows: [] })[0][1];
  expect(slowdownOf('process')).toContain('lifetime');
  expect(slowdownOf('machine')).toContain('ample memory');
});
