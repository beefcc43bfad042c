import { expect, it } from 'vitest';
import { exampleRun as run, exampleSample as sample } from '../example-run.fixture.js';
import { renderReport } from '../page/render-report.js';
import { compareRuns } from '../statistics/compare-runs.js';
import { verdict } from '../text/verdict.js';
import { explainDeath } from './explain-death.js';

const MiB = 2 ** 20;
const shown = (runs) =>
  /<main>.*<\/main>/s.exec(renderReport(runs))[0].replaceAll(/<template>.*?<\/template>/g, '');
const at = (seconds, utilization, probes) =>
  sample(seconds, { utilization, physicalBytes: 500 * MiB * utilization, probes });

const death = run('<pid>', 2, {
  outcome: 'exhausted',
  timeline: [at(0, 0.1), at(1.9, 0.8, { '<i>': 1 }), at(1.95, 0.9, { '<i>': 2 }), at(2, 0.96, {})],
  lastMoments: {
    ...{
      fromSeconds: 1.9,
      climbSeconds: 1.9,
      consultedSeconds: 1.95,
      consultedUtilization: 0.9,
      freeBytes: 9 * MiB,
    },
    growth: [
      { name: 'quiet', residentBytes: 0, chargedBytes: 0 },
      { name: '<writer>', residentBytes: 0, chargedBytes: 80 * MiB },
    ],
    answers: [
      { seconds: 0, slot: 'stall', decision: {} },
      { seconds: 1.95, slot: 'stall', decision: { spin: true, speed: { 1: 1, 2: 0.25 } } },
    ],
    actions: [
      { kind: 'slow', askedSeconds: 1.95, tookHoldSeconds: 1.96 },
      { kind: 'spin', askedSeconds: 1.95, dueSeconds: 2.05 },
    ],
  },
});

it('says what grew, what the policy answered, and when each action took hold', () => {
  expect(explainDeath(death)).toEqual([
    expect.stringMatching(
      /^In the last 100 ms, utilization went from 0.800 to 0.960. Physical memory in use .after compression. grew by 80 MiB.*from 1.50 to 1.25/,
    ),
    'The new physical memory was taken by <writer> (80 MiB).',
    expect.stringMatching(
      /50 ms before the end, at a utilization of 0.900. Its stall strategy answered spin true .* and a speed of 0.25/,
    ),
    'At 1.950 s it asked for a process to be slowed, and that took effect 10 ms later.',
    'At 1.950 s it signalled the spinners (threads that occupy the CPUs so that no process can run), which takes 100 ms to take effect: the end came 50 ms too soon.',
  ]);
  expect(explainDeath(run('paper', 1))).toEqual([]);
});

it("opens a dead run's page on its last moments, with its probes, and keeps names as text", () => {
  const page = shown([death]);
  expect(page.match(/(?<=<h2>)[^<]*/g).slice(0, 2)).toEqual(['Last moments', 'The whole run']);
  expect(page.match(/data-from="[^"]*"/g)).toEqual(['data-from="1.875"', 'data-from="0"']);
  expect(page.match(/Probe: &#60;i&#62;/g)).toHaveLength(2);
  expect(page).not.toMatch(/<pid|<i>|<writer|NaN/);
  expect(shown([run('paper', 1), death])).toContain('<h2>Last moments');
});

it('draws no empty plot for a single run', () => {
  const page = shown([run('paper', 1)]);
  expect(page.match(/<figure/g)).toHaveLength(1);
  expect(page).toMatch(/\(b\) Utilization.*not drawn: Paging/);
  const failure = {
    source: 'x',
    seconds: 0,
    message: 'no',
    stack: 'pid.ts:7:3\nError: no\n    at <f> (pid.ts:7:3)',
  };
  const failed = shown([run('x', 0, { outcome: 'failed', failure, timeline: [] })]);
  expect(failed).toMatch(/no \(pid.ts:7:3\).*<pre>pid.ts:7:3\nError: no\n {4}at &#60;f/);
  expect(failed).not.toMatch(/<figure|<table/);
});

it('never says that no policy acted of an older result that died holding memory', () => {
  const summary = { policyActed: false, peakHeldBytes: 17.6 * MiB };
  expect(verdict(compareRuns([run('pid', 1, { outcome: 'exhausted', summary })]))).not.toMatch(
    /No policy (ever|held)/,
  );
  expect(verdict(compareRuns([run('pid', 1, { summary })]))).toMatch(
    /^No policy held more memory than was free/,
  );
});

it('gives each of six policies a strip of its own', () => {
  const page = shown(
    ['paper', ...'abcde'].map((policy) => run(policy, 1, { timeline: [at(0, 0.5), at(1, 0.9)] })),
  );
  const overlay = /id="overlay".*?<\/svg>/.exec(page)[0];
  const lines = overlay.match(/<g clip-path.*?<\/g>/g).map((panel) => panel.match(/<path/g).length);
  expect(lines.slice(1, 7)).toEqual([1, 2, 2, 2, 2, 2]);
});
