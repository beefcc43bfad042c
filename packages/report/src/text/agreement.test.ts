import { expect, it } from 'vitest';
import { exampleRun } from '../example-run.fixture.js';
import { renderReport } from '../page/render-report.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { twinsOf } from '../statistics/engines.js';
import { comparisonTable } from '../tables/comparison-table.js';
import { toCsv } from '../tables/to-csv.js';
import { agreementVerdict } from './agreement.js';
import { renderMarkdown } from '../summary/summary.js';
import { verdict } from './verdict.js';

const guest = { kernel: '6.12', accelerator: 'emulation', bootBytes: 0 };
const onLinux = (policy, seconds, more = {}) =>
  exampleRun(policy, seconds, { engine: 'linux', guest, unmeasured: ['zeroingSeconds'], ...more });

it.each([
  [{ summary: { peakUtilization: 0.939, pagesSwappedIn: 1250 } }, []],
  [{ summary: { peakUtilization: 0.941, pagesSwappedIn: 1000 } }, ['peak']],
  [{ summary: { pagesSwappedIn: 749, pagesSwappedOut: 255 } }, ['pages in']],
  [{ outcome: 'exhausted' }, ['outcome']],
])(
  "against Linux's peak of 0.925 and 1,000 pages in, finds that %j differs in %j",
  (model, differences) => {
    const linux = onLinux('paper', 9, { summary: { pagesSwappedIn: 1000 } });
    expect(twinsOf([exampleRun('paper', 5, model), linux])).toMatchObject([{ differences }]);
  },
);

it('names the runs that disagree, and leaves out one that failed', () => {
  const runs = [
    ...[exampleRun('paper', 10), exampleRun('mine', 5), exampleRun('broken', 5)],
    ...[
      onLinux('paper', 10),
      onLinux('mine', 5, { outcome: 'livelock' }),
      onLinux('broken', 0, { outcome: 'failed' }),
    ],
  ];
  expect(agreementVerdict(twinsOf(runs))).toBe(
    'The model and Linux disagree on 1 of 2 runs: mine on fill (completed in the model, livelock on Linux).',
  );
});

const both = [
  exampleRun('paper', 10),
  exampleRun('mine', 5),
  onLinux('paper', 30),
  onLinux('mine', 10),
];

it('gives each engine its own verdict, and never times one against the other', () => {
  expect(verdict(compareRuns(both))).toMatch(
    /^On emulated Linux: Policy mine is 3\.00 .* In the model: Policy mine is 2\.00 /,
  );
  expect(renderMarkdown(both)).toContain('The model agrees with Linux on all 2 runs');
});

it('draws both engines in one figure for each run', () => {
  const shown = renderReport(both).replaceAll(/<template>.*?<\/template>/g, '');
  expect(shown.match(/aria-label="Both engines: \w+ on fill"/g)).toHaveLength(2);
});

it('marks each row with its engine, and gives no figure that the engine cannot know', () => {
  const [head, ...rows] = toCsv(comparisonTable(compareRuns(both)))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const column = (name) => rows.map((row) => row[head.findIndex((each) => each.startsWith(name))]);
  expect(column('engine')).toEqual(['model', 'model', 'linux', 'linux']);
  expect(column('zeroing')).toEqual(['0', '0', '', '']);
});
