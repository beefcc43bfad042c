import type { Claim, Reproduction } from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Bench } from './bench.js';
import { between, figure, percent, plusMinus, statement } from './claims.js';
import { inMiB, markOf } from './readings.js';

/** Section 4.1 of the paper. */
function fillClaims(run: RunResult): Claim[] {
  const { timeline, thresholds, summary } = run;
  const [boot] = timeline;
  const written = markOf(run, 'first read');
  const zeroed = markOf(run, 'zero read');
  const at = (label: string) => markOf(run, label)?.seconds;
  const crossed = (level: number) =>
    thresholds.find(({ utilization }) => utilization === level)?.crossedSeconds;
  const shrunkAt = timeline.findIndex(
    ({ fileCacheBytes }) => fileCacheBytes < boot!.fileCacheBytes,
  );
  const lastWhole = timeline[shrunkAt - 1];
  const pagedEarly = timeline.some(
    ({ seconds, pagesSwappedOut }) => seconds <= (crossed(0.9) ?? Infinity) && pagesSwappedOut > 0,
  );
  return [
    figure('input', 'real at boot (MiB)', 83, inMiB(boot?.realBytes), percent(5)),
    figure('input', 'file cache at boot (MiB)', 37, inMiB(boot?.fileCacheBytes), percent(5)),
    figure('calibrated', 'physical at boot (MiB)', 23, inMiB(boot?.physicalBytes), percent(5)),
    figure('input', 'first write ends (s)', 25, written?.seconds, plusMinus(2)),
    figure('input', 'real then (MiB)', 1005, inMiB(written?.realBytes), percent(5)),
    figure('calibrated', 'physical then (MiB)', 262, inMiB(written?.physicalBytes), percent(5)),
    figure('input', 'zero write ends (s)', 52, zeroed?.seconds, plusMinus(2)),
    figure('predicted', 'physical then (MiB)', 32, inMiB(zeroed?.physicalBytes), percent(5)),
    figure('input', 'hostile write starts (s)', 66, at('hostile write'), plusMinus(2)),
    figure('calibrated', '0.85 crossed (s)', 78, crossed(0.85), plusMinus(2)),
    figure('calibrated', '0.92 crossed (s)', 79, crossed(0.92), plusMinus(2)),
    figure('input', 'file cache shrinks from', 0.86, lastWhole?.utilization, plusMinus(0.02), 3),
    statement('input', 'paging starts above 0.90', summary.pagesSwappedOut > 0 && !pagedEarly),
    figure(
      'calibrated',
      'peak utilization',
      0.926,
      summary.peakUtilization,
      between(0.92, 0.935),
      3,
    ),
    figure('calibrated', 'hostile pass ends (s)', 270, at('end'), percent(15)),
  ];
}

export const fill = (bench: Bench) =>
  pipe(
    bench.run({ workload: 'fill' }),
    TE.map((run): Reproduction => ({
      title: 'Figure 3: fill.c',
      method:
        "fill.c is the paper's test program, which runs here under the paper's policy. It fills " +
        'memory with data that compresses well, overwrites it with zeros, and then overwrites it with ' +
        'data that compresses badly (the hostile pass). Real memory is its size before compression, ' +
        'and physical memory its size after. Figures such as 0.85 are utilizations, which are shares ' +
        "of physical memory in use. The data was calibrated to the paper's physical sizes and crossing " +
        "times, the delay in stopping processes to its peak, and the disk's speed to its end. " +
        'The paper has the file cache shrink at about 0.86, but by its own equation nothing is ' +
        'reclaimed below 0.90.',
      claims: fillClaims(run),
      tables: [],
      drawings: [{ kind: 'run', run }],
    })),
  );

function withAndWithout(runs: readonly RunResult[]): Reproduction {
  const [paper, none] = runs;
  return {
    title: 'Beyond Figure 3: a wholly random last pass',
    method:
      'The paper argues that stock Linux would run out of physical memory and that its policy ' +
      'prevents this, but shows no such run. Here the last pass writes random bytes (the workload ' +
      'fill-incompressible), under the policy paper and under none, which is stock Linux.',
    claims: [
      statement('input', 'none exhausts memory', none!.outcome === 'exhausted'),
      statement('predicted', 'paper completes', paper!.outcome === 'completed'),
    ],
    tables: [
      {
        title: 'The two runs',
        columns: [
          { heading: 'policy' },
          { heading: 'outcome' },
          { heading: 'at (s)', decimals: 1 },
          { heading: 'peak utilization', decimals: 3 },
        ],
        rows: runs.map(({ policy, outcome, summary }) => [
          policy,
          outcome,
          summary.seconds,
          summary.peakUtilization,
        ]),
      },
    ],
    drawings: [{ kind: 'overlay', runs }],
  };
}

export const fillIncompressible = (bench: Bench) =>
  pipe(
    ['paper', 'none'],
    TE.traverseSeqArray((policy) => bench.run({ workload: 'fill-incompressible', policy })),
    TE.map(withAndWithout),
  );
