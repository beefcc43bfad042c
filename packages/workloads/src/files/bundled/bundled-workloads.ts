import type { Geometry } from '@mxtlab/compressor';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { Readable } from 'node:stream';
import type { Workload } from '../../workload.js';
import type { FileError } from '../file-error.js';
import type { Origin } from '../input/open-input.js';
import { readRecording } from '../recording/read-recording.js';
import { type RecordingSummary, summarize } from '../recording/summary.js';
import { recordingWorkload } from '../replay/recording-workload.js';
import { readTrace } from '../trace/read-trace.js';
import { recordingContent } from '../trace-replay/trace-content.js';
import { traceWorkload } from '../trace-replay/trace-workload.js';
import {
  type Capture,
  type LoadCapture,
  type RecordedProgram,
  recordedPrograms,
} from './catalog.js';
import { compressedShare } from './compressed-share.js';
import type { WholeRun } from './whole-run.js';

/** A built-in workload made from a real program. Its data is loaded when it is opened. */
export interface BundledWorkload {
  readonly name: string;
  readonly help: string;
  /** The SPEC CINT2000 program of the same kind, in lower case. */
  readonly standsInFor: string;
  readonly open: TE.TaskEither<FileError, Workload>;
}

export interface BundledRecording extends BundledWorkload {
  readonly summary: TE.TaskEither<FileError, RecordingSummary>;
}

/** A program's whole run, with what its recording says of the lines that it missed. */
export interface CountedRun extends WholeRun {
  /** The share of its lines that are neither zeros nor stored raw, when it is largest. */
  compressedShare(geometry: Geometry): number;
}

export interface BundledRun {
  readonly name: string;
  readonly standsInFor: string;
  readonly open: TE.TaskEither<FileError, CountedRun>;
}

const unpack = <A>(load: LoadCapture, read: (origin: Origin) => TE.TaskEither<FileError, A>) =>
  pipe(
    TE.fromTask(async () => (await load()).default),
    TE.bindTo('capture'),
    TE.bindW('content', ({ capture }) =>
      read({ name: capture.package, chunks: Readable.from([Buffer.from(capture.xz, 'base64')]) }),
    ),
  );

const described = (workload: Workload, help: string, capture: Capture): Workload => ({
  ...workload,
  help,
  plan(values, context) {
    const plan = workload.plan(values, context);
    // The reader did not make this recording, so advice on making it again is of no use.
    const advice = (plan.doubts ?? []).flatMap(({ nextStep }) => (nextStep ? ` ${nextStep}` : []));
    const notes = (plan.notes ?? []).map((note) =>
      advice.reduce((text, step) => text.replace(step, ''), note),
    );
    return { ...plan, notes: [`This is ${help}, from Debian's ${capture.package}.`, ...notes] };
  },
});

function bundledRecording({
  name,
  standsInFor,
  doing,
  recording,
}: RecordedProgram): BundledRecording {
  const help = `a recording of ${name} ${doing}`;
  const read = unpack(recording, readRecording);
  return {
    name,
    help,
    standsInFor,
    open: TE.Functor.map(read, ({ capture, content }) =>
      described(recordingWorkload(name, content), help, capture),
    ),
    summary: TE.Functor.map(read, ({ content }) => summarize(content)),
  };
}

function bundledTrace({
  name: program,
  standsInFor,
  doing,
  recording,
  trace,
}: RecordedProgram): BundledWorkload[] {
  if (!trace) return [];
  const [name, help] = [`${program}-trace`, `the L2 misses of ${program} ${doing}`];
  const open = pipe(
    unpack(trace, (origin) => readTrace(origin, { format: 'ramulator-cpu' })),
    TE.bind('recorded', () => unpack(recording, readRecording)),
    TE.map(({ capture, content, recorded }) => {
      const data = recordingContent('a built-in', recorded.content);
      return described(traceWorkload(name, content, data, capture.warmUpReferences), help, capture);
    }),
  );
  return [{ name, help, standsInFor, open }];
}

function bundledRun({ name, standsInFor, recording, run }: RecordedProgram): BundledRun[] {
  if (!run) return [];
  const open = pipe(
    unpack(recording, readRecording),
    TE.bind('counts', () => TE.fromTask(run)),
    TE.map(({ content, counts }) => ({
      ...counts.default,
      compressedShare: (geometry: Geometry) => compressedShare(content, geometry),
    })),
  );
  return [{ name, standsInFor, open }];
}

export const bundledRecordings: readonly BundledRecording[] =
  recordedPrograms.map(bundledRecording);

/** Each warms the L3 up to its mark `warm`. Only what follows has every L2 miss. */
export const bundledTraces: readonly BundledWorkload[] = recordedPrograms.flatMap(bundledTrace);

/** Too long to ship as traces, so each is kept as what it did to several L3s. */
export const bundledRuns: readonly BundledRun[] = recordedPrograms.flatMap(bundledRun);
