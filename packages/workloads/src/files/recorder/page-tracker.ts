import { type Codec, codecs, compressedBytes } from '@mxtlab/compressor';
import { PAGE_BYTES } from '../../step.js';
import type { Sample2 } from '../recording/format.js';
import { MappingNumbers } from './mapping-numbers.js';
import { runsOf, spansOf } from '../recording/runs.js';
import { codeOfSize, UNCHANGED } from '../recording/size-code.js';

const BLOCK_PAGES = 512;

/** zram, zswap and CXL devices compress a page whole, so each is measured that way too. */
export const pageCodec: Codec = codecs.find(({ name }) => name === 'lz4')!;

/** What is known of 2 MiB of one owner's addresses. */
interface Block {
  /** Each page's number in the recording, or -1. */
  readonly numbers: Int32Array;
  /** The sample in which each page was last resident. */
  readonly seen: Int32Array;
  /** Of each line. They tell what changed, and are never saved. */
  readonly hashes: Int32Array;
}

/** Each step is a bijection, so a change to one word always shows. Others miss 1 in 2^32. */
export function hashOf(words: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ words[at]!, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** What else is known of a page than its bytes. */
export interface PageFacts {
  /** Names its mapping, within one sample. */
  readonly mapping: string;
  readonly isFile: boolean;
  readonly wasTouched: boolean;
}

export type Changes = Pick<
  Sample2,
  'freed' | 'written' | 'pageSizes' | 'files' | 'placed' | 'touched'
>;

/** Turns successive looks at processes' pages into what changed, with addresses left behind. */
export class PageTracker {
  private readonly blocks = new Map<string, Block>();
  private last?: { owner: string; index: number; block: Block };
  private readonly mappings = new MappingNumbers();
  /** The last of a page's codes is for the page whole. */
  private written: [page: number, codes: string][] = [];
  private files: number[] = [];
  private touched: number[] = [];
  /** Freed numbers, highest first. */
  private spare: number[] = [];
  private extent = 0;
  private sample = 0;
  private readonly codes: number[];

  constructor(
    private readonly codec: Codec,
    private readonly lineBytes: number,
  ) {
    this.codes = new Array<number>(PAGE_BYTES / lineBytes).fill(UNCHANGED);
  }

  /** Notes a page of `owner`, once in a sample, and compresses it only where it changed. */
  see(owner: string, address: number, bytes: Uint8Array, facts: PageFacts): void {
    const page = address / PAGE_BYTES;
    const { numbers, seen, hashes } = this.blockOf(owner, page);
    const slot = page % BLOCK_PAGES;
    const isNew = numbers[slot]! < 0;
    if (!isNew && seen[slot] === this.sample) return;
    if (isNew) numbers[slot] = this.spare.pop() ?? this.extent++;
    const number = numbers[slot]!;
    seen[slot] = this.sample;
    if (isNew && facts.isFile) this.files.push(number);
    if (!isNew && facts.wasTouched) this.touched.push(number);
    this.mappings.add(number, facts.mapping, isNew);
    const codes = this.measure(bytes, hashes, slot, isNew);
    if (codes) this.written.push([number, codes]);
  }

  /** For a process that ended while it was being read: what was not reached has not changed. */
  keep(owner: string): void {
    for (const [key, { seen }] of this.blocks)
      if (key.startsWith(`${owner}/`)) seen.fill(this.sample);
  }

  /** The number of each mapping of the last sample, by its name. */
  get mappingNumbers(): ReadonlyMap<string, number> {
    return this.mappings.numbers;
  }

  /** Ends a sample. Pages that it did not see are freed. */
  changes(): Changes {
    const freed = this.sweep();
    const written = this.written.sort((a, b) => a[0] - b[0]);
    const bits = Buffer.alloc(this.touched.length > 0 ? Math.ceil(this.extent / 8) : 0);
    for (const page of this.touched) bits[page >> 3]! |= 1 << (page & 7);
    const changes: Changes = {
      freed: spansOf(freed),
      written: runsOf(written).map(([page, run]) => [
        page,
        run.map((codes) => codes.slice(0, -1)).join(''),
      ]),
      pageSizes: written.map(([, codes]) => codes.at(-1)).join(''),
      files: spansOf(this.files),
      placed: this.mappings.settle(),
      touched: bits.toString('base64'),
    };
    this.spare = this.spare.concat(freed).sort((a, b) => b - a);
    [this.written, this.files, this.touched, this.last] = [[], [], [], undefined];
    this.sample++;
    return changes;
  }

  private measure(bytes: Uint8Array, hashes: Int32Array, slot: number, isNew: boolean): string {
    const { lineBytes, codes, codec } = this;
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, PAGE_BYTES / 4);
    let changed = false;
    for (let line = 0, at = 0; line < codes.length; line++, at += lineBytes) {
      const hash = hashOf(words, at / 4, (at + lineBytes) / 4);
      codes[line] = UNCHANGED;
      if (!isNew && hash === hashes[slot * codes.length + line]) continue;
      hashes[slot * codes.length + line] = hash;
      codes[line] = codeOfSize(
        compressedBytes(codec, bytes.subarray(at, at + lineBytes)),
        lineBytes,
      );
      changed = true;
    }
    if (!changed) return '';
    const isMeasured = codec === pageCodec && lineBytes === PAGE_BYTES;
    const whole = isMeasured
      ? codes[0]!
      : codeOfSize(compressedBytes(pageCodec, bytes), PAGE_BYTES);
    return String.fromCharCode(...codes, whole);
  }

  private sweep(): number[] {
    const freed: number[] = [];
    for (const [key, { numbers, seen }] of this.blocks) {
      numbers.forEach((page, slot) => {
        if (page < 0 || seen[slot] === this.sample) return;
        freed.push(page);
        numbers[slot] = -1;
      });
      if (numbers.every((page) => page < 0)) this.blocks.delete(key);
    }
    return freed;
  }

  private blockOf(owner: string, page: number): Block {
    const index = Math.floor(page / BLOCK_PAGES);
    if (this.last?.index === index && this.last.owner === owner) return this.last.block;
    const key = `${owner}/${index}`;
    const block = this.blocks.get(key) ?? {
      numbers: new Int32Array(BLOCK_PAGES).fill(-1),
      seen: new Int32Array(BLOCK_PAGES),
      hashes: new Int32Array((BLOCK_PAGES * PAGE_BYTES) / this.lineBytes),
    };
    this.blocks.set(key, block);
    this.last = { owner, index, block };
    return block;
  }
}
