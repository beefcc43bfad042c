import type { Geometry } from '@mxtlab/compressor';
import { PAGE_BYTES } from '../../step.js';
import type { Recording } from '../recording/read-recording.js';
import { ResidentSet } from '../recording/resident-set.js';

/**
 * The share of a program's lines, when it is largest, that a read must decompress: all but zeros,
 * and those stored raw because they would need every sector of `geometry`.
 */
export function compressedShare(recording: Recording, geometry: Geometry): number {
  const resident = new ResidentSet(recording);
  for (const sample of recording.samples.slice(0, recording.peakSample + 1)) resident.apply(sample);
  const longest = recording.lineBytes * (1 - geometry.sectorBytes / geometry.lineBytes);
  const pageLines = PAGE_BYTES / recording.lineBytes;
  let compressed = 0;
  for (let line = 0; line < resident.extent * pageLines; line++) {
    if (resident.sizeOf(line) > 0 && resident.sizeOf(line) <= longest) compressed++;
  }
  return compressed / (resident.pages * pageLines);
}
