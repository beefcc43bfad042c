import { PAGE_BYTES, type Step } from '../../step.js';
import type { WorkloadContext } from '../../workload.js';
import { usualBytesPerSecond } from '../../scale.js';
import type { Sample } from '../recording/format.js';
import type { Recording } from '../recording/read-recording.js';
import { ResidentSet } from '../recording/resident-set.js';
import { isChanged, standInFor } from './stand-ins.js';

const BATCH_LINES = 4096;

export interface ReplaySettings {
  /** Replayed pages for each recorded page. */
  readonly scale: number;
  readonly rereads: boolean;
}

/** One copy of a recorded process tree, as one process that makes only the recorded changes. */
export class ChangeReplay {
  private readonly resident: ResidentSet;
  private readonly standIn: (line: number) => number;
  /** Bytes written and read since the last sample. */
  private workBytes = 0;

  constructor(
    private readonly recording: Recording,
    private readonly settings: ReplaySettings,
    private readonly context: WorkloadContext,
  ) {
    this.resident = new ResidentSet(recording);
    this.standIn = standInFor(this.resident, recording, context);
  }

  /** Each interval does its sample's work at fill.c's pace, and sleeps for any time left. */
  *steps(): Generator<Step> {
    const { samples, endSeconds = 0 } = this.recording;
    let now = 0;
    for (const sample of samples) {
      this.resident.apply(sample);
      this.workBytes = 0;
      for (const [first, count] of sample.freed) {
        const stretch = this.scaled(first, first + count);
        if (stretch.pages > 0) yield { kind: 'free', ...stretch };
      }
      yield* this.writes(sample);
      if (this.settings.rereads) yield* this.reads();
      const seconds = sample.seconds - now - this.workBytes / usualBytesPerSecond(this.context);
      if (seconds > 0) yield { kind: 'sleep', seconds };
      now = sample.seconds;
    }
    if (endSeconds > now) yield { kind: 'sleep', seconds: endSeconds - now };
  }

  private scaled(first: number, end: number): { page: number; pages: number } {
    const page = Math.round(first * this.settings.scale);
    return { page, pages: Math.round(end * this.settings.scale) - page };
  }

  /** The machine's lines of one recorded page that changed, each with its new content. */
  private changes(page: number, codes: string): [within: number, id: number][] {
    const pageLines = PAGE_BYTES / this.context.lineBytes;
    const span = codes.length / pageLines;
    const changes: [number, number][] = [];
    for (let within = 0; within < pageLines; within++) {
      if (isChanged(codes, 0, within, span))
        changes.push([within, this.standIn(page * pageLines + within)]);
    }
    return changes;
  }

  private *writes({ written }: Sample): Generator<Step> {
    const { lineBytes } = this.context;
    const codesPerPage = PAGE_BYTES / this.recording.lineBytes;
    const [lines, contents] = [new Int32Array(BATCH_LINES), new Int32Array(BATCH_LINES)];
    const computeSeconds = lineBytes / usualBytesPerSecond(this.context);
    let count = 0;
    for (const [first, codes] of written) {
      for (let at = 0, source = first; at < codes.length; at += codesPerPage, source++) {
        const { page, pages } = this.scaled(source, source + 1);
        if (pages === 0) continue;
        const changes = this.changes(source, codes.slice(at, at + codesPerPage));
        this.workBytes += pages * changes.length * lineBytes;
        for (let copy = page; copy < page + pages; copy++) {
          if (count + changes.length > BATCH_LINES) {
            yield { kind: 'access', count, lines, contents, computeSeconds };
            count = 0;
          }
          for (const change of changes) {
            lines[count] = copy * (PAGE_BYTES / lineBytes) + change[0];
            contents[count++] = change[1];
          }
        }
      }
    }
    if (count > 0) yield { kind: 'access', count, lines, contents, computeSeconds };
  }

  private *reads(): Generator<Step> {
    for (let first = 0, end = 0; first < this.resident.extent; first = ++end) {
      while (this.resident.has(end)) end++;
      const stretch = this.scaled(first, end);
      this.workBytes += stretch.pages * PAGE_BYTES;
      if (stretch.pages > 0) {
        yield { kind: 'read', ...stretch, bytesPerSecond: usualBytesPerSecond(this.context) };
      }
    }
  }
}
