import { type Codec, codecs, compressedBytes } from '@mxtlab/compressor';
import { freemem } from 'node:os';
import { PAGE_BYTES } from '../../step.js';
import { codeOfSize, UNCHANGED } from '../recording/size-code.js';

const named = (name: string): Codec => codecs.find((codec) => codec.name === name)!;

/** zram, zswap and CXL devices compress a page whole, so each is measured that way too. */
export const pageCodec = named('lz4');
const zstd = named('zstd');

const MOST_BYTES = 2 ** 31;
const SLAB_PAGES = 256;

/** A page's size codes: one for each line, and then those of the whole page under lz4 and zstd. */
export interface PageSizes {
  codes: string;
}

interface Waiting {
  readonly bytes: Uint8Array;
  /** A bit for each line that changed. */
  readonly lines: number;
  readonly sizes: PageSizes;
}

/**
 * Copies of the pages that are yet to be compressed. Use is not seen while pages are read, and
 * compressing takes over ten times as long as copying, so it is put off as far as memory allows.
 */
export class Backlog {
  /** The pages that were ever added, and how many of those, in order, are done. */
  added = 0;
  done = 0;
  private slab = new Uint8Array(0);
  private readonly waiting = new Map<number, Waiting>();
  private readonly mostPages = Math.min(MOST_BYTES, availableBytes() / 4) / PAGE_BYTES;

  constructor(
    private readonly codec: Codec,
    private readonly lineBytes: number,
  ) {}

  get isHalfFull(): boolean {
    return 2 * this.waiting.size > this.mostPages;
  }

  add(bytes: Uint8Array, lines: number): PageSizes {
    const sizes = { codes: '' };
    const at = (this.added % SLAB_PAGES) * PAGE_BYTES;
    if (at === 0) this.slab = new Uint8Array(SLAB_PAGES * PAGE_BYTES);
    this.slab.set(bytes, at);
    this.waiting.set(this.added++, {
      bytes: this.slab.subarray(at, at + PAGE_BYTES),
      lines,
      sizes,
    });
    if (this.waiting.size > this.mostPages) this.work();
    return sizes;
  }

  /** Compresses the oldest page. Says whether there was one. */
  work(): boolean {
    const { codec, lineBytes, waiting } = this;
    if (waiting.size === 0) return false;
    const { bytes, lines, sizes } = waiting.get(this.done)!;
    waiting.delete(this.done++);
    const codeOf = (by: Codec, part: Uint8Array) =>
      codeOfSize(compressedBytes(by, part), part.length);
    const codes = Array.from({ length: PAGE_BYTES / lineBytes }, (_, line) =>
      (lines >> line) & 1
        ? codeOf(codec, bytes.subarray(line * lineBytes, (line + 1) * lineBytes))
        : UNCHANGED,
    );
    const wholes = [pageCodec, zstd].map((by) =>
      by === codec && lineBytes === PAGE_BYTES ? codes[0]! : codeOf(by, bytes),
    );
    sizes.codes = String.fromCharCode(...codes, ...wholes);
    return true;
  }
}

const availableBytes = (): number => Math.min(freemem(), process.constrainedMemory?.() || Infinity);
