import { type Content, PAGE_BYTES } from '../../step.js';
import type { WorkloadContext } from '../../workload.js';
import type { Sample } from '../recording/format.js';
import type { Recording } from '../recording/read-recording.js';
import { ResidentSet } from '../recording/resident-set.js';
import { INLINE_BYTES, middleOf, UNCHANGED } from '../recording/size-code.js';

/**
 * The id of a line as compressible as the recorded memory under the machine's line `line`. Where
 * line sizes differ, recorded sizes are added up or shared out.
 */
export function standInFor(
  resident: ResidentSet,
  recording: Recording,
  { lineBytes, pool }: WorkloadContext,
): (line: number) => number {
  const span = lineBytes / recording.lineBytes;
  // Sizes were rounded up to suit sectors. A pool's classes are finer, and get the middle of the step.
  if (recording.method !== undefined && lineBytes === PAGE_BYTES && span === 1) {
    return (page) => pool.standIn(middleOf(resident.sizeOf(page), lineBytes));
  }
  return (line) => {
    let [total, largest] = [0, 0];
    for (let at = Math.floor(line * span); at < (line + 1) * span; at++) {
      total += resident.sizeOf(at);
      largest = Math.max(largest, resident.sizeOf(at));
    }
    return pool.standIn(largest <= INLINE_BYTES ? largest : total * Math.min(1, span));
  };
}

/** Whether the machine's line `within` a page holds a change. The page's codes start at `start`. */
export function isChanged(codes: string, start: number, within: number, span: number): boolean {
  for (let at = Math.floor(within * span); at < (within + 1) * span; at++) {
    if (codes.charCodeAt(start + at) !== UNCHANGED) return true;
  }
  return false;
}

/** The recording with the sizes that suit a machine: those of whole pages, if its lines are pages. */
export function sizedFor(recording: Recording, { lineBytes, pool }: WorkloadContext): Recording {
  const { samples, formatVersion } = recording;
  const isZstd = formatVersion >= 3 && pool.codecName === 'zstd';
  const codec = isZstd ? 'zstd' : recording.pageCodec;
  const isExact = recording.lineBytes === lineBytes && codec !== pool.codecName;
  if (codec === undefined || lineBytes !== PAGE_BYTES || isExact) return recording;
  const pageLines = PAGE_BYTES / recording.lineBytes;
  const byPage = ({ written, pageSizes, zstdSizes }: Sample): Sample['written'] => {
    const sizes = (isZstd ? zstdSizes : pageSizes) ?? '';
    let at = 0;
    return written.map(([first, codes]) => [
      first,
      sizes.slice(at, (at += codes.length / pageLines)),
    ]);
  };
  return {
    ...recording,
    codec,
    lineBytes,
    samples: samples.map((sample) => ({ ...sample, written: byPage(sample) })),
  };
}

/** The program's memory when it was largest. */
export function peakContent(recorded: Recording, context: WorkloadContext): Content {
  const recording = sizedFor(recorded, context);
  const resident = new ResidentSet(recording);
  for (const sample of recording.samples.slice(0, recording.peakSample + 1)) resident.apply(sample);
  const standIn = standInFor(resident, recording, context);
  const pageLines = PAGE_BYTES / context.lineBytes;
  const content = new Int32Array(resident.pages * pageLines);
  for (let line = 0, filled = 0; filled < content.length; line++) {
    if (resident.has(Math.floor(line / pageLines))) content[filled++] = standIn(line);
  }
  return content;
}

/** A recording holds sizes and no bytes, so it cannot be compressed again in another way. */
export function mismatchNotes(recording: Recording, context: WorkloadContext): string[] {
  const { codec, lineBytes } = sizedFor(recording, context);
  if (codec === context.pool.codecName && lineBytes === context.lineBytes) return [];
  return [
    `The recording holds only the sizes that ${codec} gave on ${lineBytes}-byte lines, and ` +
      `this machine's ${context.pool.codecName} on ${context.lineBytes}-byte lines would give others.`,
  ];
}
