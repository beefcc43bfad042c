import * as TE from 'fp-ts/lib/TaskEither.js';
import { doubtText } from '../../doubt.js';
import { PAGE_BYTES } from '../../step.js';
import type { FileError } from '../file-error.js';
import { doubtsOf } from './doubts.js';
import { readRecording, type Recording } from './read-recording.js';
import { seesUse } from './use/use-plan.js';
import { summarizeUse, type UseSummary } from './use/use-summary.js';

export interface RecordingSummary {
  readonly program: string;
  readonly samples: number;
  readonly seconds: number;
  readonly peakBytes: number;
  /** The stored ratio, table entries included, averaged over time. */
  readonly meanRatio: number;
  /** Absent if the recording saw no reads, or traced them. */
  readonly use?: UseSummary;
  /** Present if every reference was traced. The CPU time is that of the untraced run. */
  readonly exact?: { readonly cpuSeconds: number };
}

export function summarize(recording: Recording): RecordingSummary {
  const use = seesUse(recording) ? summarizeUse(recording) : undefined;
  return {
    program: recording.program,
    samples: recording.samples.length,
    seconds: recording.endSeconds ?? recording.samples.at(-1)!.seconds,
    peakBytes: recording.peakPages * PAGE_BYTES,
    meanRatio: recording.meanRatio,
    ...(use &&
      (recording.method === 'exact' ? { exact: { cpuSeconds: use.cpuSeconds } } : { use })),
  };
}

/** Reads a new recording back, and warns of what it missed. */
export const summaryOf = (
  file: string,
  warn: (message: string) => void,
): TE.TaskEither<FileError, RecordingSummary> =>
  TE.Functor.map(readRecording(file), (recording) => {
    for (const doubt of doubtsOf(recording)) warn(doubtText(doubt));
    return summarize(recording);
  });
