import { usualBytesPerSecond } from '../../../scale.js';
import { LOAD, PAGE_BYTES, type Step } from '../../../step.js';
import type { WorkloadContext } from '../../../workload.js';
import type { Sample2 } from '../../recording/format.js';
import { ResidentSet } from '../../recording/resident-set.js';
import { isChanged, standInFor } from '../stand-ins.js';
import { Batch } from '../batch.js';
import type { MappedFiles } from '../mapped-files.js';
import { CHANGED, NAMED, NEW, Ranking, UNKNOWN } from './ranking.js';
import { Timetable } from './timetable.js';
import type { Span, UseRecording } from '../../recording/use/use-plan.js';

const ANONYMOUS = -1;

export interface ReuseSettings {
  /** Replayed pages for each recorded page. */
  readonly scale: number;
  /** Keeps the time that the program spent off the CPU. */
  readonly sleeps: boolean;
  readonly spans: readonly Span[];
  readonly files: MappedFiles;
  /** Of this copy's file. */
  readonly fileName: string;
}

/** One copy of a recorded process tree, as one process with the recorded working sets. */
export class ReuseReplay {
  private readonly resident: ResidentSet;
  private readonly standIn: (line: number) => number;
  private readonly ranking: Ranking;
  private readonly timetable: Timetable;
  private readonly pageLines: number;
  /** What this sample knows of each page. */
  private readonly known: Uint8Array;
  /** A bit for each of the machine's lines of a page that the page's next touch stores. */
  private readonly stores: Uint16Array;
  /** Each page's place in the file, or `ANONYMOUS`. */
  private readonly places: Int32Array;
  private readonly batches: readonly [anonymous: Batch, file: Batch];

  constructor(
    private readonly recording: UseRecording,
    private readonly settings: ReuseSettings,
    private readonly context: WorkloadContext,
  ) {
    const { extent } = recording;
    this.resident = new ResidentSet(recording);
    this.standIn = standInFor(this.resident, recording, context);
    this.ranking = new Ranking(extent, context.random);
    this.timetable = new Timetable(extent);
    this.pageLines = PAGE_BYTES / context.lineBytes;
    this.known = new Uint8Array(extent);
    this.stores = new Uint16Array(extent);
    this.places = new Int32Array(extent).fill(ANONYMOUS);
    this.batches = [new Batch(), new Batch({ ...settings.files.region, name: settings.fileName })];
  }

  /** Each sample takes its CPU time, or longer if its changes would outrun fill.c. */
  *steps(): Generator<Step> {
    const { samples, endSeconds = 0 } = this.recording;
    const { spans, sleeps, scale } = this.settings;
    let now = 0;
    for (const [at, sample] of samples.entries()) {
      yield* this.frees(sample);
      const changedBytes = scale * this.learn(sample) * this.context.lineBytes;
      this.ranking.advance(sample, spans[at]!, this.known, this.timetable);
      this.addRemainingStores();
      const seconds = Math.max(
        spans[at]!.seconds,
        changedBytes / usualBytesPerSecond(this.context),
      );
      yield* this.touches(this.timetable.drain(), seconds);
      const idle = sample.seconds - now - seconds;
      if (sleeps && idle > 0) yield { kind: 'sleep', seconds: idle };
      now = sample.seconds;
    }
    if (sleeps && endSeconds > now) yield { kind: 'sleep', seconds: endSeconds - now };
  }

  private scaled(page: number): number {
    return Math.round(page * this.settings.scale);
  }

  /** A file's pages stay in the file cache. */
  private *frees({ freed }: Sample2): Generator<Step> {
    this.resident.apply({ freed, written: [] });
    for (const [first, count] of freed) {
      this.places.fill(ANONYMOUS, first, first + count);
      const page = this.scaled(first);
      const pages = this.scaled(first + count) - page;
      if (pages > 0) yield { kind: 'free', page, pages };
    }
  }

  /** Notes what the sample says of each page, and gives the number of lines to store. */
  private learn({ written, files, touched }: Sample2): number {
    const { known, stores, resident, pageLines } = this;
    known.fill(UNKNOWN);
    stores.fill(0);
    Buffer.from(touched, 'base64').forEach((bits, at) => {
      for (let bit = 0; bits >> bit; bit++) if ((bits >> bit) & 1) known[8 * at + bit] = NAMED;
    });
    for (const [first, count] of files) {
      for (let page = first; page < first + count; page++) {
        this.places[page] = this.settings.files.places.get(page)!;
      }
    }
    const span = resident.pageLines / pageLines;
    let lines = 0;
    for (const [first, codes] of written) {
      for (let at = 0, page = first; at < codes.length; at += resident.pageLines, page++) {
        known[page] = resident.has(page) ? CHANGED : NEW;
        if (known[page] === NEW && this.places[page] !== ANONYMOUS) continue;
        for (let within = 0; within < pageLines; within++) {
          if (!isChanged(codes, at, within, span)) continue;
          stores[page]! |= 1 << within;
          lines++;
        }
      }
    }
    resident.apply({ freed: [], written });
    return lines;
  }

  /** New pages, and changed ones beyond what the counts allow for, come once, in order. */
  private addRemainingStores(): void {
    const { known, timetable } = this;
    const pages: number[] = [];
    for (let page = 0; page < known.length; page++) {
      if (known[page]! >= CHANGED && !timetable.has(page)) pages.push(page);
    }
    pages.forEach((page, at) => timetable.add(page, (at + 0.5) / pages.length));
  }

  /** A changed page's first touch stores each changed line, and every later one stores a line. */
  private *touches(pages: Int32Array, seconds: number): Generator<Step> {
    const { stores, places, pageLines, batches } = this;
    let owed = pages.length > 0 ? 0 : seconds;
    for (let at = 0; at < pages.length; at++) {
      const page = pages[at]!;
      const [changed, place] = [stores[page]!, places[page]!];
      const batch = batches[place === ANONYMOUS ? 0 : 1];
      const source = place === ANONYMOUS ? page : place;
      const [first, end] = [this.scaled(source), this.scaled(source + 1)];
      const lines = changed || 1 << (page % pageLines);
      stores[page] = changed & -changed;
      owed += seconds / pages.length;
      if (first === end) continue;
      const each = owed / ((end - first) * bitsIn(lines));
      owed = 0;
      for (let within = 0; lines >> within; within++) {
        if (!((lines >> within) & 1)) continue;
        const content = changed ? this.standIn(page * pageLines + within) : LOAD;
        for (let copy = first; copy < end; copy++) {
          if (batch.add(copy * pageLines + within, content, each)) yield* this.flush();
        }
      }
    }
    yield* this.flush();
    if (owed > 0) yield { kind: 'compute', seconds: owed };
  }

  private flush(): Step[] {
    return this.batches.flatMap((batch) => batch.take());
  }
}

function bitsIn(mask: number): number {
  let bits = 0;
  for (; mask; mask &= mask - 1) bits++;
  return bits;
}
