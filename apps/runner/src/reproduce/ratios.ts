import type { Reproduction } from '@mxtlab/report';
import { type BundledRecording, bundledRecordings } from '@mxtlab/workloads/files';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { type Bench, opened } from './bench.js';
import { between, figure, statement } from './claims.js';
import { inMiB, mean, ratioOf } from './readings.js';

const PAPER_RANGE = [1.78, 2.68] as const;
const SAMPLE_SECONDS = 2;
/** Reads change no line, and take most of a replay's time. */
const AS_RECORDED = { 'workload.scale': 1, 'workload.reads': 'none' };

interface Measured {
  readonly recording: BundledRecording;
  readonly peakBytes: number;
  readonly alone: number;
  readonly system: number;
}

const measure = (bench: Bench) => (recording: BundledRecording) =>
  pipe(
    TE.Do,
    TE.bind('summary', () => opened(recording.summary)),
    TE.bind('workload', () => opened(recording.open)),
    TE.bind('run', ({ workload }) =>
      bench.run({ workload, set: AS_RECORDED, samplePeriod: `${SAMPLE_SECONDS}s` }),
    ),
    TE.map(({ summary, run }): Measured => {
      // The first sample is from before the program, and the last from after it.
      const running = run.timeline.slice(1, -1);
      const system = mean(running.map((sample) => ratioOf(sample)!));
      return { recording, peakBytes: summary.peakBytes, alone: summary.meanRatio, system };
    }),
  );

/** Section 5 of the paper. */
function compare(programs: readonly Measured[]): Reproduction {
  const ratios = programs.map(({ alone }) => alone);
  const inRange = between(...PAPER_RANGE);
  return {
    title: 'Figure 5: compression ratio of applications',
    method:
      'The paper used SPEC CINT2000, which is not free. These are recordings of open programs of the ' +
      'same kinds, built for 64 bits. "Alone" is the compression ratio of the resident pages of the ' +
      "program, counting the controller's table entries, sampled every few seconds and averaged over " +
      'time. It is the one that is judged, because nothing in it is fitted. The paper measured the ' +
      'whole system, so "whole system" replays the writes at their recorded size beside an idle ' +
      "system. That flatters a small program, because the idle system's ratio of 3.6 is calibrated, " +
      'and new data takes no physical memory until it leaves the L3 cache.',
    claims: [
      figure('predicted', 'lowest ratio', PAPER_RANGE[0], Math.min(...ratios), inRange, 2),
      figure('predicted', 'highest ratio', PAPER_RANGE[1], Math.max(...ratios), inRange, 2),
      statement(
        'predicted',
        'all but one are above 2',
        ratios.filter((ratio) => ratio <= 2).length <= 1,
      ),
    ],
    tables: [
      {
        title: 'Mean compression ratio',
        columns: [
          { heading: 'program' },
          { heading: 'stands in for' },
          { heading: 'peak (MiB)', decimals: 1 },
          { heading: 'alone', decimals: 2 },
          { heading: 'whole system', decimals: 2 },
        ],
        rows: programs.map(({ recording, peakBytes, alone, system }) => [
          recording.name,
          recording.standsInFor,
          inMiB(peakBytes)!,
          alone,
          system,
        ]),
      },
    ],
    drawings: [
      {
        kind: 'bars',
        title: 'Mean compression ratio of stand-ins for SPEC CINT2000',
        axis: 'compression ratio (real ÷ stored)',
        series: ['program alone', 'whole system'],
        rows: programs.map(({ recording: { name, standsInFor }, alone, system }) => ({
          name: name === standsInFor ? name : `${name} (for ${standsInFor})`,
          values: [alone, system],
        })),
        band: { text: `the paper: ${PAPER_RANGE.join(' to ')}`, range: PAPER_RANGE },
      },
    ],
  };
}

export const ratios = (bench: Bench) =>
  pipe(bundledRecordings, TE.traverseSeqArray(measure(bench)), TE.map(compare));
