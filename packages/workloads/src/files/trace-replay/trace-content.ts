import type { Content } from '../../step.js';
import type { WorkloadContext } from '../../workload.js';
import { describeSample } from '../image/image-workload.js';
import type { ImageSample } from '../image/sample-image.js';
import type { Recording } from '../recording/read-recording.js';
import { mismatchNotes, peakContent } from '../replay/stand-ins.js';

/** Whole pages of data for a trace, which has only addresses, and notes on where they are from. */
export type TraceContent = (context: WorkloadContext) => { lines: Content; notes: string[] };

export const imageContent =
  (file: string, sample: ImageSample): TraceContent =>
  ({ pool }) => ({
    lines: sample.dataPages > 0 ? pool.add(sample.bytes) : pool.zeros,
    notes: [`The content comes from ${file}: ${describeSample(sample)}.`, ...sample.notes],
  });

export const recordingContent =
  (file: string, recording: Recording): TraceContent =>
  (context) => ({
    lines: peakContent(recording, context),
    notes: [
      `The content comes from ${file}: the recording of ${recording.program}, at its largest.`,
      ...mismatchNotes(recording, context),
    ],
  });
