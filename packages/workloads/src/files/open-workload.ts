import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Workload } from '../workload.js';
import type { FileError } from './file-error.js';
import { imageWorkload } from './image/image-workload.js';
import { sampleImage } from './image/sample-image.js';
import { readRecording } from './recording/read-recording.js';
import { recordingWorkload } from './replay/recording-workload.js';
import { inputFiles, type Part, partsOf } from './reference.js';
import type { TraceOptions } from './trace/options.js';
import { readTrace } from './trace/read-trace.js';
import { imageContent, recordingContent, type TraceContent } from './trace-replay/trace-content.js';
import { traceWorkload } from './trace-replay/trace-workload.js';

const EXPECTED = 'expected image:PATH, recording:PATH, trace:PATH or trace:PATH+image:PATH';

/** How to read a workload's files. For an image, `format` is `auto` or `raw`. */
export interface OpenOptions extends TraceOptions {
  /** The `format` of the image from which a trace takes its content. */
  readonly imageFormat?: string;
  /** Keeps a core's mapped files. */
  readonly mappedFiles?: boolean;
  /** Hears each doubt about a file. They are in the workload's notes too. */
  readonly warn?: (message: string) => void;
}

/** What came of a file, and the doubts about it, each after the file's name. */
interface Doubted<A> {
  readonly value: A;
  readonly warnings: readonly string[];
}

const doubted = <A>(value: A, { path }: Part, warnings: readonly string[] = []): Doubted<A> => ({
  value,
  warnings: warnings.map((warning) => `${path}: ${warning}`),
});

const openImage = (file: string, options: OpenOptions, key: 'format' | 'imageFormat') =>
  sampleImage(file, {
    format: options[key] === 'raw' ? 'raw' : 'auto',
    rawOption: `--set workload.${key}=raw`,
    mappedFiles: options.mappedFiles,
  });

const openContent = (
  part: Part,
  file: string,
  options: OpenOptions,
): TE.TaskEither<FileError, Doubted<TraceContent>> =>
  part.kind === 'image'
    ? TE.Functor.map(openImage(file, options, 'imageFormat'), (sample) =>
        doubted(imageContent(part.path, sample), part, sample.warnings),
      )
    : TE.Functor.map(readRecording(file), (read) =>
        doubted(recordingContent(part.path, read), part),
      );

function openParts(
  reference: string,
  folder: string | undefined,
  options: OpenOptions,
): TE.TaskEither<FileError, Doubted<Workload>> {
  const [part, contentPart] = partsOf(reference);
  const [file, contentFile] = inputFiles(reference, folder);
  if (!part || !file) return TE.left({ file: reference, message: EXPECTED });
  if (part.kind === 'image') {
    return TE.Functor.map(openImage(file, options, 'format'), (sample) =>
      doubted(imageWorkload(reference, sample), part, sample.warnings),
    );
  }
  if (part.kind === 'recording') {
    return TE.Functor.map(readRecording(file), (read) =>
      doubted(recordingWorkload(reference, read), part),
    );
  }
  return pipe(
    TE.Do,
    TE.bind('content', () =>
      contentPart ? openContent(contentPart, contentFile!, options) : TE.of(undefined),
    ),
    TE.bind('trace', () => readTrace(file, options)),
    TE.map(({ trace, content }) => {
      const workload = traceWorkload(reference, trace, content?.value);
      const { warnings } = doubted(workload, part, trace.format.warnings);
      return { value: workload, warnings: [...warnings, ...(content?.warnings ?? [])] };
    }),
  );
}

/**
 * Reads and checks `image:PATH`, `recording:PATH` or `trace:PATH`. A trace takes its content from
 * `+image:PATH` or `+recording:PATH` after it. The workload can be run any number of times.
 */
export function openWorkload(
  reference: string,
  folder?: string,
  options: OpenOptions = {},
): TE.TaskEither<FileError, Workload> {
  return TE.Functor.map(openParts(reference, folder, options), ({ value: workload, warnings }) => {
    warnings.forEach((warning) => options.warn?.(warning));
    return {
      ...workload,
      plan(values, context) {
        const plan = workload.plan(values, context);
        const notes = [...(plan.notes ?? []), ...warnings.map((warning) => `Warning: ${warning}`)];
        const doubts = warnings.map((text) => ({ kind: 'input' as const, text }));
        return { ...plan, notes, doubts: [...(plan.doubts ?? []), ...doubts] };
      },
    };
  });
}
