import type { Codec } from '@mxtlab/compressor';
import { PAGE_BYTES } from '../../step.js';
import type { Sample3 } from '../recording/format.js';
import { runsOf, spansOf } from '../recording/runs.js';
import { Backlog, type PageSizes } from './backlog.js';
import { LazyPages } from './lazy-pages.js';
import { MappingNumbers } from './mapping-numbers.js';

const BLOCK_PAGES = 512;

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
  readonly isLocked?: boolean;
  /** How many of its mapping's pages are lazily freed. */
  readonly lazyPages?: number;
}

export type Changes = Pick<
  Sample3,
  | 'freed'
  | 'written'
  | 'pageSizes'
  | 'zstdSizes'
  | 'files'
  | 'placed'
  | 'touched'
  | 'locked'
  | 'lazy'
>;

/** Turns successive looks at processes' pages into what changed, with addresses left behind. */
export class PageTracker {
  readonly backlog: Backlog;
  private readonly blocks = new Map<string, Block>();
  private last?: { owner: string; index: number; block: Block };
  private readonly mappings = new MappingNumbers();
  private readonly lazy = new LazyPages();
  private written: [page: number, sizes: PageSizes][] = [];
  private locked: number[] = [];
  private files: number[] = [];
  private touched: number[] = [];
  /** Freed numbers, highest first. */
  private spare: number[] = [];
  private extent = 0;
  private sample = 0;
  private isCutShort = false;
  private states = { locked: [] as number[], lazy: [] as number[] };

  constructor(
    codec: Codec,
    private readonly lineBytes: number,
  ) {
    this.backlog = new Backlog(codec, lineBytes);
  }

  /** Notes a page of `owner`, once in a sample, and compresses it only where it changed. */
  see(owner: string, address: number, bytes: Uint8Array, facts: PageFacts): 'new' | 'old' | 'seen' {
    const page = address / PAGE_BYTES;
    const { numbers, seen, hashes } = this.blockOf(owner, page);
    const slot = page % BLOCK_PAGES;
    const isNew = numbers[slot]! < 0;
    if (!isNew && seen[slot] === this.sample) return 'seen';
    if (isNew) numbers[slot] = this.spare.pop() ?? this.extent++;
    const number = numbers[slot]!;
    seen[slot] = this.sample;
    if (isNew && facts.isFile) this.files.push(number);
    if (!isNew && facts.wasTouched) this.touched.push(number);
    this.mappings.add(number, facts.mapping, isNew);
    const lines = this.changedLines(bytes, hashes, slot, isNew);
    if (lines) this.written.push([number, this.backlog.add(bytes, lines)]);
    if (facts.isLocked) this.locked.push(number);
    else if (facts.lazyPages) this.lazy.add(number, facts.mapping, facts.lazyPages, lines !== 0);
    return isNew ? 'new' : 'old';
  }

  hasSeen(owner: string, address: number): boolean {
    const page = address / PAGE_BYTES;
    const block = this.blocks.get(`${owner}/${Math.floor(page / BLOCK_PAGES)}`);
    const slot = page % BLOCK_PAGES;
    return block !== undefined && block.numbers[slot]! >= 0 && block.seen[slot] === this.sample;
  }

  /** For a process that ended while it was being read: what was not reached has not changed. */
  keep(owner: string): void {
    this.isCutShort = true;
    for (const [key, { seen }] of this.blocks)
      if (key.startsWith(`${owner}/`)) seen.fill(this.sample);
  }

  /** As of the last sample. */
  get pages(): number {
    return this.extent - this.spare.length;
  }

  /** The number of each mapping of the last sample, by its name. */
  get mappingNumbers(): ReadonlyMap<string, number> {
    return this.mappings.numbers;
  }

  /**
   * Ends a sample. Pages that it did not see are freed. The function that it gives works off what
   * the backlog still has of this sample.
   */
  endSample(): () => Changes {
    const { backlog } = this;
    const freed = this.sweep();
    const [written, added] = [this.written.sort((a, b) => a[0] - b[0]), backlog.added];
    const bits = Buffer.alloc(this.touched.length > 0 ? Math.ceil(this.extent / 8) : 0);
    for (const page of this.touched) bits[page >> 3]! |= 1 << (page & 7);
    const known = {
      freed: spansOf(freed),
      files: spansOf(this.files),
      placed: this.mappings.settle(),
      touched: bits.toString('base64'),
      ...this.settleStates(freed),
    };
    this.spare = this.spare.concat(freed).sort((a, b) => b - a);
    [this.written, this.files, this.touched, this.locked, this.last] = [[], [], [], [], undefined];
    this.sample++;
    return () => {
      while (backlog.done < added) backlog.work();
      return {
        ...known,
        written: runsOf(written).map(([page, run]) => [
          page,
          run.map(({ codes }) => codes.slice(0, -2)).join(''),
        ]),
        pageSizes: written.map(([, { codes }]) => codes.at(-2)).join(''),
        zstdSizes: written.map(([, { codes }]) => codes.at(-1)).join(''),
      };
    };
  }

  /** What a sample did not reach stays as it was. */
  private settleStates(freed: readonly number[]): Pick<Changes, 'locked' | 'lazy'> {
    const gone = new Set(this.isCutShort ? freed : []);
    const settle = (pages: number[], before: readonly number[]): number[] =>
      this.isCutShort && pages.length < before.length
        ? before.filter((it) => !gone.has(it))
        : pages;
    const { locked, lazy } = this.states;
    this.states = { locked: settle(this.locked, locked), lazy: settle(this.lazy.settle(), lazy) };
    this.isCutShort = false;
    return { locked: spansOf(this.states.locked), lazy: spansOf(this.states.lazy) };
  }

  /** A bit for each. */
  private changedLines(
    bytes: Uint8Array,
    hashes: Int32Array,
    slot: number,
    isNew: boolean,
  ): number {
    const [pageLines, lineWords] = [PAGE_BYTES / this.lineBytes, this.lineBytes / 4];
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, PAGE_BYTES / 4);
    let changed = 0;
    for (let line = 0; line < pageLines; line++) {
      const hash = hashOf(words, line * lineWords, (line + 1) * lineWords);
      if (isNew || hash !== hashes[slot * pageLines + line]) changed |= 1 << line;
      hashes[slot * pageLines + line] = hash;
    }
    return changed;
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
