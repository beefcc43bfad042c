import { usualBytesPerSecond } from '../../scale.js';
import { LOAD, PAGE_BYTES, type Step } from '../../step.js';
import type { WorkloadContext } from '../../workload.js';
import type { Sample2 } from '../recording/format.js';
import { ResidentSet } from '../recording/resident-set.js';
import { spansOf } from '../recording/runs.js';
import type { UseRecording } from '../recording/use/use-plan.js';
import { Batch } from './batch.js';
import type { MappedFiles } from './mapped-files.js';
import { isChanged, standInFor } from './stand-ins.js';

const ANONYMOUS = -1;

/** What a sample knows of a page. */
export const [UNKNOWN, NAMED, CHANGED, NEW] = [0, 1, 2, 3];

export interface CopySettings {
  /** Replayed pages for each recorded page. */
  readonly scale: number;
  /** Keeps the time that the program spent off the CPU. */
  readonly sleeps: boolean;
  readonly files: MappedFiles;
  /** Of this copy's file. */
  readonly fileName: string;
}

/** One copy of a recorded program's memory. It turns what is done to recorded pages into steps. */
export class ReplayedMemory {
  readonly resident: ResidentSet;
  /** What this sample knows of each page. */
  readonly known: Uint8Array;
  private readonly standIn: (line: number) => number;
  private readonly pageLines: number;
  /** A bit for each of the machine's lines of a page that the page's next touch stores. */
  private readonly stores: Uint16Array;
  /** Those of them whose change has yet to be stored. */
  private readonly unstored: Uint16Array;
  /** Each page's place in the file, or `ANONYMOUS`. */
  private readonly places: Int32Array;
  private readonly batches: readonly [anonymous: Batch, file: Batch];
  private now = 0;

  constructor(
    /** With the sizes that suit the machine. */
    readonly recording: UseRecording,
    private readonly settings: CopySettings,
    private readonly context: WorkloadContext,
  ) {
    const { extent } = recording;
    this.resident = new ResidentSet(recording);
    this.standIn = standInFor(this.resident, recording, context);
    this.pageLines = PAGE_BYTES / context.lineBytes;
    this.known = new Uint8Array(extent);
    this.stores = new Uint16Array(extent);
    this.unstored = new Uint16Array(extent);
    this.places = new Int32Array(extent).fill(ANONYMOUS);
    this.batches = [new Batch(), new Batch({ ...settings.files.region, name: settings.fileName })];
  }

  /** The share of the recorded pages that are replayed. */
  get keptShare(): number {
    return Math.min(1, this.settings.scale);
  }

  isKept(page: number): boolean {
    const source = this.isFile(page) ? this.places[page]! : page;
    return this.scaled(source + 1) > this.scaled(source);
  }

  isFile(page: number): boolean {
    return this.places[page] !== ANONYMOUS;
  }

  /** A file's pages stay in the file cache. */
  *frees({ freed }: Sample2): Generator<Step> {
    this.resident.apply({ freed, written: [] });
    for (const [first, count] of freed) {
      this.places.fill(ANONYMOUS, first, first + count);
      this.unstored.fill(0, first, first + count);
      const range = this.scaledRange(first, count);
      if (range.pages > 0) yield { kind: 'free', ...range };
    }
  }

  /** Notes what the sample says of each page. Gives the least time in which fill.c would store that. */
  learn({ written, files, touched }: Sample2): number {
    const { known, unstored, resident, pageLines, context } = this;
    known.fill(UNKNOWN);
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
        if (known[page] === NEW && this.isFile(page)) continue;
        for (let within = 0; within < pageLines; within++) {
          if (!isChanged(codes, at, within, span)) continue;
          unstored[page]! |= 1 << within;
          lines++;
        }
      }
    }
    this.stores.set(unstored);
    resident.apply({ freed: [], written });
    return (this.settings.scale * lines * context.lineBytes) / usualBytesPerSecond(context);
  }

  /** Makes the page's next touch store all of it. */
  rewrite(page: number): void {
    this.stores[page] = this.unstored[page] = 2 ** this.pageLines - 1;
  }

  /** A changed page's first touch stores each changed line, and every later one stores a line. */
  *touches(pages: Int32Array, seconds: number, weight = 1): Generator<Step> {
    const { stores, unstored, places, pageLines, batches } = this;
    let owed = pages.length > 0 ? 0 : seconds;
    for (let at = 0; at < pages.length; at++) {
      const page = pages[at]!;
      const changed = stores[page]!;
      const place = places[page]!;
      const batch = batches[place === ANONYMOUS ? 0 : 1];
      const source = place === ANONYMOUS ? page : place;
      const first = this.scaled(source);
      const end = this.scaled(source + 1);
      const lines = changed || 1 << (page % pageLines);
      stores[page] = changed & -changed;
      unstored[page] = 0;
      owed += seconds / pages.length;
      if (first === end) continue;
      const each = owed / ((end - first) * bitsIn(lines));
      owed = 0;
      for (let within = 0; lines >> within; within++) {
        if (!((lines >> within) & 1)) continue;
        const content = changed ? this.standIn(page * pageLines + within) : LOAD;
        for (let copy = first; copy < end; copy++) {
          if (batch.add(copy * pageLines + within, content, each)) yield* this.flush(weight);
        }
      }
    }
    yield* this.flush(weight);
    if (owed > 0) yield { kind: 'compute', seconds: owed * weight };
  }

  *lazyFrees(pages: readonly number[]): Generator<Step> {
    for (const run of spansOf(pages.filter((page) => !this.isFile(page)))) {
      const range = this.scaledRange(...run);
      if (range.pages > 0) yield { kind: 'free', ...range, lazily: true };
    }
  }

  *locks(pages: readonly number[], lock: boolean): Generator<Step> {
    const [own, places] = [[] as number[], [] as number[]];
    for (const page of pages) {
      if (this.isFile(page)) places.push(this.places[page]!);
      else own.push(page);
    }
    for (const [at, runs] of [own, places].map(spansOf).entries()) {
      const { region } = this.batches[at]!;
      for (const range of runs.map((run) => this.scaledRange(...run))) {
        if (range.pages > 0) yield { kind: 'read', ...range, lock, ...(region && { region }) };
      }
    }
  }

  /** Sleeps out the wall-clock time up to `seconds` that `busySeconds` have not filled. */
  *idle(seconds: number, busySeconds: number): Generator<Step> {
    const idle = seconds - this.now - busySeconds;
    if (this.settings.sleeps && idle > 0) yield { kind: 'sleep', seconds: idle };
    this.now = seconds;
  }

  private scaled(page: number): number {
    return Math.round(page * this.settings.scale);
  }

  private scaledRange(first: number, count: number): { page: number; pages: number } {
    const page = this.scaled(first);
    return { page, pages: this.scaled(first + count) - page };
  }

  private flush(weight: number): Step[] {
    return this.batches.flatMap((batch) => batch.take(weight));
  }
}

function bitsIn(mask: number): number {
  let bits = 0;
  for (; mask; mask &= mask - 1) bits++;
  return bits;
}
