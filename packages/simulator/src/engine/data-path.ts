import type { MemoryController } from '@mxtlab/hw-controller';
import type { Space, Origin } from '@mxtlab/vmm';
import type { Content, LinePool } from '@mxtlab/workloads';
import { firstDifference } from './first-difference.js';

/** The id of a line of zeros, in every pool. */
const ZEROS = 0;

/** What a region's lines should hold: for each, 1 + the id last written, or 0 for its first. */
interface Expected {
  written: Int32Array;
  readonly first: (line: number) => number;
}

/** Puts the pool's lines into L3 slots. At `bytes` it also checks every line that is read. */
export class DataPath {
  private readonly expected = new WeakMap<Space, Expected>();
  private readonly carriesBytes: boolean;

  constructor(
    private readonly controller: MemoryController,
    private readonly pool: LinePool,
  ) {
    this.carriesBytes = controller.carriesBytes;
  }

  originOf(content: Content): Origin {
    return (line, slot) => this.fill(slot, content[line % content.length]!);
  }

  /** Declares a region, whose first `firstLines` lines start as `content` and the rest as zeros. */
  track(space: Space, content?: Content, firstLines = Infinity): void {
    if (!this.carriesBytes) return;
    const first = (line: number): number =>
      content && line < firstLines ? content[line % content.length]! : ZEROS;
    this.expected.set(space, { written: new Int32Array(0), first });
  }

  /** Puts into `sizes` those of so many ids, from `first` on. A load stays negative. */
  sizesOfEach(ids: Int32Array, first: number, sizes: Int32Array, count: number): void {
    const { pool } = this;
    for (let at = 0; at < count; at++) {
      const id = ids[first + at]!;
      sizes[at] = id < 0 ? id : pool.compressedBytesOf(id);
    }
  }

  /** Puts into `sizes` those of so many lines of a region that holds this content. */
  sizesOfRun(content: Content, firstLine: number, sizes: Int32Array, count: number): void {
    const { pool } = this;
    const length = content.length | 0;
    for (let at = 0, from = firstLine % length; at < count; at++) {
      sizes[at] = pool.compressedBytesOf(content[from]!);
      if (++from === length) from = 0;
    }
  }

  stored(space: Space, line: number, slot: number, id: number): void {
    this.fill(slot, id);
    if (this.carriesBytes) this.expect(space, line, id);
  }

  loaded(space: Space, line: number, slot: number): void {
    if (this.carriesBytes) this.verify(space, line, slot);
  }

  freed(space: Space, fromLine: number, toLine: number): void {
    this.expected.get(space)?.written.fill(0, fromLine, toLine);
  }

  /** The page was lazily freed and then dropped, so it holds zeros whatever it first held. */
  lost(space: Space, page: number): void {
    if (!this.carriesBytes) return;
    const { linesPerPage } = this.controller;
    for (let index = 0; index < linesPerPage; index++) {
      this.expect(space, page * linesPerPage + index, ZEROS);
    }
  }

  private expect(space: Space, line: number, id: number): void {
    const expected = this.expected.get(space)!;
    const { written } = expected;
    if (line >= written.length) (expected.written = new Int32Array(2 * line + 1)).set(written);
    expected.written[line] = id + 1;
  }

  private fill(slot: number, id: number): void {
    if (this.carriesBytes) this.controller.bytesAt(slot).set(this.pool.bytesOf(id));
    else this.controller.slotSizes[slot] = this.pool.compressedBytesOf(id);
  }

  private verify(space: Space, line: number, slot: number): void {
    const { written, first } = this.expected.get(space)!;
    const wanted = this.pool.bytesOf(written[line] ? written[line] - 1 : first(line));
    const at = firstDifference(wanted, this.controller.bytesAt(slot));
    if (at >= 0) throw new CorruptionError(line, at);
  }
}

export class CorruptionError extends Error {
  constructor(line: number, byte: number) {
    super(`line ${line} was read back with other content than was written, from byte ${byte}`);
  }
}
