import type { Reproduction } from '@mxtlab/report';
import type { Machine } from '@mxtlab/simulator';
import { bundledRuns, type CountedRun, type L3Counts } from '@mxtlab/workloads/files';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { type Bench, opened } from './bench.js';
import { between, figure } from './claims.js';
import { type Assumptions, type Penalty, penaltyOf } from './penalty.js';
import { inMiB, mean } from './readings.js';

const PAPER_RANGE = [0.7, 3.1] as const;
const PAPER_MEAN = 1.5;

type Change = Partial<Omit<Assumptions, 'latency'>> & { latency?: Partial<Machine['latency']> };

/** Each assumption, moved by itself. The first row moves nothing. */
const variations: readonly (readonly [name: string, change: Change])[] = [
  ['as assumed', {}],
  ['decompress 240 ns', { latency: { decompressSeconds: 240e-9 } }],
  ['decompress 1925 ns (a whole line)', { latency: { decompressSeconds: 1925e-9 } }],
  ['compress 0 (hidden by a buffer)', { latency: { compressSeconds: 0 } }],
  ['compress 3850 ns', { latency: { compressSeconds: 3850e-9 } }],
  ['hit 120 ns, miss 400 ns', { latency: { hitSeconds: 120e-9, missSeconds: 400e-9 } }],
  ['two cycles an instruction', { cpuSpeed: 0.5 }],
  ['no line is zeros or raw', { compressedShare: 1 }],
  ['an L3 of 2 MiB', { l3Bytes: 2 * 2 ** 20, lineBytes: 1024 }],
  ['an L3 of 64 MiB', { l3Bytes: 64 * 2 ** 20, lineBytes: 1024 }],
];

/** A row for each variation, of a penalty for each run. */
function sweepOf(machine: Machine, runs: readonly CountedRun[]): Penalty[][] {
  const shares = runs.map((run) => run.compressedShare(machine));
  return variations.map(([, change]) =>
    runs.map((run, at) =>
      penaltyOf(run, {
        ...machine,
        compressedShare: shares[at]!,
        ...change,
        latency: { ...machine.latency, ...change.latency },
      }),
    ),
  );
}

function spread(penalties: readonly Penalty[]): [lowest: number, mean: number, highest: number] {
  const percents = penalties.map(({ percent }) => percent);
  return [Math.min(...percents), mean(percents), Math.max(...percents)];
}

const numbers = (...headings: string[]) => headings.map((heading) => ({ heading, decimals: 2 }));

function methodOf(machine: Machine, runs: readonly CountedRun[], l3: L3Counts): string {
  const { l3Bytes, lineBytes } = l3;
  const sampled = runs.flatMap(({ oneWindowIn }, at) =>
    oneWindowIn
      ? [`Of ${bundledRuns[at]!.name}, one stretch of the run in ${oneWindowIn} was counted. `]
      : [],
  );
  const latencies = (['hit', 'miss', 'decompress', 'compress'] as const).map(
    (kind) => `${kind} ${Math.round(machine.latency[`${kind}Seconds`] * 1e9)} ns`,
  );
  const isCounted = l3Bytes === machine.l3Bytes && lineBytes === machine.lineBytes;
  return (
    "The penalty is how much longer a program runs with compression on than off. Open programs stand in for the paper's SPEC CINT2000. " +
    "Every L2 cache miss of each program's whole run went through the model's L3 cache, " +
    `of ${inMiB(l3Bytes)} MiB in ${lineBytes}-byte lines, which began full of dirty lines. ` +
    sampled.join('') +
    (isCounted ? '' : "This machine's own L3 was not counted, and that is the nearest. ") +
    'The misses and write-backs are charged as the controller charges them, with compression on ' +
    `and off. The latencies are assumptions, not fitted: ${latencies.join(', ')}, with no overlap.`
  );
}

/** Section 5 of the paper. */
function compare(machine: Machine, runs: readonly CountedRun[]): Reproduction {
  const sweep = sweepOf(machine, runs);
  const assumed = sweep[0]!;
  const [lowest, average, highest] = spread(assumed);
  const inRange = between(...PAPER_RANGE);
  const band = { text: `the paper: ${PAPER_RANGE.join(' to ')}%`, range: PAPER_RANGE };
  const axis = 'run time with compression on against off (% longer)';
  return {
    title: 'Figure 6: the cost of compression',
    method: methodOf(machine, runs, assumed[0]!.l3),
    claims: [
      figure('predicted', 'lowest penalty (%)', PAPER_RANGE[0], lowest, inRange, 2),
      figure('predicted', 'mean penalty (%)', PAPER_MEAN, average, inRange, 2),
      figure('predicted', 'highest penalty (%)', PAPER_RANGE[1], highest, inRange, 2),
    ],
    tables: [
      {
        title: 'Run time of each program',
        columns: [
          { heading: 'program' },
          { heading: 'stands in for' },
          ...numbers('off (s)', 'on (s)', 'penalty (%)'),
          { heading: 'instructions (10^9)', decimals: 1 },
          { heading: 'L3 misses (10^6)', decimals: 2 },
        ],
        rows: bundledRuns.map(({ name, standsInFor }, at) => {
          const { offSeconds, onSeconds, percent, l3 } = assumed[at]!;
          const counts = [runs[at]!.instructions / 1e9, l3.misses / 1e6];
          return [name, standsInFor, offSeconds, onSeconds, percent, ...counts];
        }),
      },
      {
        title: 'How the penalty moves with the assumptions',
        columns: [{ heading: 'assumption' }, ...numbers('lowest (%)', 'mean (%)', 'highest (%)')],
        rows: variations.map(([name], at) => [name, ...spread(sweep[at]!)]),
      },
    ],
    drawings: [
      {
        kind: 'bars',
        title: 'The cost of compression on stand-ins for SPEC CINT2000',
        axis,
        series: ['penalty'],
        rows: bundledRuns.map(({ name }, at) => ({ name, values: [assumed[at]!.percent] })),
        band,
      },
      {
        kind: 'bars',
        title: 'The mean cost of compression under other assumptions',
        axis,
        series: ['mean penalty'],
        rows: variations.map(([name], at) => ({ name, values: [spread(sweep[at]!)[1]] })),
        band,
      },
    ],
  };
}

export const penalties = ({ machine }: Bench) =>
  pipe(
    bundledRuns,
    TE.traverseSeqArray(({ open }) => opened(open)),
    TE.map((runs) => compare(machine, runs)),
  );
