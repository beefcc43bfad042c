import { entryBytes, type Geometry, sectorsFor } from '@mxtlab/compressor';
import { PAGE_BYTES } from '../../step.js';
import { Refusal } from '../file-error.js';
import type { Sample } from './format.js';
import { SIZE_CODES, sizesOfCodes, UNCHANGED } from './size-code.js';

const ABSENT = 0;

/** A recorded program's memory at one moment. It refuses a sample that cannot follow the last. */
export class ResidentSet {
  pages = 0;
  /** One more than the highest page so far. */
  extent = 0;
  private codes = new Uint8Array(0);
  private storedBytes = 0;
  readonly pageLines: number;
  private readonly sizes: Uint16Array;
  private readonly costs: Uint16Array;

  constructor(geometry: Geometry) {
    const { lineBytes } = geometry;
    this.pageLines = PAGE_BYTES / lineBytes;
    this.sizes = sizesOfCodes(lineBytes);
    this.costs = this.sizes.map((size, code) =>
      code === ABSENT
        ? 0
        : entryBytes(geometry) + sectorsFor(size, geometry) * geometry.sectorBytes,
    );
  }

  /** Table entries included, as for an image. */
  get ratio(): number {
    return (this.pages * PAGE_BYTES) / this.storedBytes;
  }

  has(page: number): boolean {
    return page < this.extent && this.codes[page * this.pageLines] !== ABSENT;
  }

  sizeOf(line: number): number {
    return this.sizes[this.codes[line]!]!;
  }

  /** The sum of its lines' sizes. */
  sizeOfPage(page: number): number {
    let bytes = 0;
    for (let at = 0; at < this.pageLines; at++) bytes += this.sizeOf(page * this.pageLines + at);
    return bytes;
  }

  apply({ freed, written }: Pick<Sample, 'freed' | 'written'>): void {
    for (const [page, pages] of freed) this.free(page, pages);
    for (const [page, codes] of written) this.write(page, codes);
  }

  private free(first: number, pages: number): void {
    for (let page = first; page < first + pages; page++) {
      if (!this.has(page)) throw new Refusal(`page ${page} is freed, but it is not resident`);
      for (let at = 0; at < this.pageLines; at++) this.set(page * this.pageLines + at, ABSENT);
      this.pages--;
    }
  }

  private write(first: number, codes: string): void {
    const pages = codes.length / this.pageLines;
    if (!Number.isInteger(pages) || !SIZE_CODES.test(codes)) {
      throw new Refusal(`expected ${this.pageLines} size codes for each page from ${first} on`);
    }
    if (first > this.extent) throw new Refusal(`page ${first} comes before page ${this.extent}`);
    this.grow(first + pages);
    for (let page = first, at = 0; page < first + pages; page++) {
      const isNew = !this.has(page);
      if (isNew) this.pages++;
      for (let line = page * this.pageLines; line < (page + 1) * this.pageLines; line++) {
        const code = codes.charCodeAt(at++);
        if (code !== UNCHANGED) this.set(line, code);
        else if (isNew) throw new Refusal(`page ${page} is new, so each line needs a size`);
      }
    }
  }

  private set(line: number, code: number): void {
    this.storedBytes += this.costs[code]! - this.costs[this.codes[line]!]!;
    this.codes[line] = code;
  }

  private grow(extent: number): void {
    this.extent = Math.max(this.extent, extent);
    if (extent * this.pageLines <= this.codes.length) return;
    const codes = new Uint8Array(2 * extent * this.pageLines);
    codes.set(this.codes);
    this.codes = codes;
  }
}
