import { PAGE_BYTES, type Region } from '../../step.js';
import type { WorkloadContext } from '../../workload.js';
import { ResidentSet } from '../recording/resident-set.js';
import { standInFor } from './stand-ins.js';
import type { UseRecording } from '../recording/use/use-plan.js';

/** All of a recording's mapped files, as one file. */
export interface MappedFiles {
  /** The place in it of each page number that has ever shown a file, before scaling. */
  readonly places: ReadonlyMap<number, number>;
  readonly region: Omit<Extract<Region, { kind: 'file' }>, 'name'>;
}

export function mappedFilesOf(
  recording: UseRecording,
  scale: number,
  context: WorkloadContext,
): MappedFiles {
  const resident = new ResidentSet(recording);
  const standIn = standInFor(resident, recording, context);
  const pageLines = PAGE_BYTES / context.lineBytes;
  const [places, lines] = [new Map<number, number>(), [] as number[]];
  const last = recording.samples.reduce((last, { files }, at) => (files.length ? at : last), -1);
  for (const sample of recording.samples.slice(0, last + 1)) {
    resident.apply(sample);
    for (const [first, count] of sample.files) {
      for (let page = first; page < first + count; page++) {
        if (places.has(page)) continue;
        const place = places.size;
        places.set(page, place);
        for (let copy = Math.round(place * scale); copy < Math.round((place + 1) * scale); copy++) {
          for (let at = 0; at < pageLines; at++) lines.push(standIn(page * pageLines + at));
        }
      }
    }
  }
  const content = lines.length > 0 ? Int32Array.from(lines) : context.pool.zeros;
  return { places, region: { kind: 'file', pages: lines.length / pageLines, content } };
}
