import { type Content, PAGE_BYTES, seededRandom } from '@mxtlab/workloads';

/** Pages stay with their neighbours in blocks of 16, so that read-ahead finds what it would. */
const BLOCK_SHIFT = 4;
const BLOCK_PAGES = 1 << BLOCK_SHIFT;

/** Content of fewer pages is a pattern that repeats, and serves any pages as well as its own. */
const LEAST_LAID_OUT_PAGES = 512;

export const LEFT_OUT = -1;

/** Keeps one of each `oneIn` blocks in a row of one address space, and closes the gaps. */
export class BlockSample {
  private readonly pageShift: number;
  private readonly salt: number;
  private readonly contents = new WeakMap<Content, Content>();

  /** Each `name` has its own draw, or many small spaces would all be kept or all lost. */
  constructor(
    private readonly oneIn: number,
    lineBytes: number,
    name: string,
  ) {
    this.pageShift = Math.log2(PAGE_BYTES / lineBytes);
    this.salt = (seededRandom(0, name)() * 2 ** 30) | 0;
  }

  /** The line's number in the model, or `LEFT_OUT`. */
  lineOf(line: number): number {
    const shift = this.pageShift + BLOCK_SHIFT;
    const block = line >> shift;
    const row = (block / this.oneIn) | 0;
    return block === this.keptBlock(row) ? line - ((block - row) << shift) : LEFT_OUT;
  }

  /** How many of the pages below this one are kept, which is its own number if it is. */
  keptBelow(page: number): number {
    const row = ((page >> BLOCK_SHIFT) / this.oneIn) | 0;
    const within = page - (this.keptBlock(row) << BLOCK_SHIFT);
    return (row << BLOCK_SHIFT) + Math.max(0, Math.min(BLOCK_PAGES, within));
  }

  /** The content of the pages that are kept. */
  content(content: Content): Content {
    const pages = content.length >> this.pageShift;
    if (pages < LEAST_LAID_OUT_PAGES) return content;
    const known = this.contents.get(content);
    if (known) return known;
    const blockLines = BLOCK_PAGES << this.pageShift;
    const length = Math.max(BLOCK_PAGES, this.keptBelow(pages)) << this.pageShift;
    const sampled = Int32Array.from({ length }, (_, line) => {
      const block = this.keptBlock(Math.floor(line / blockLines));
      return content[(block * blockLines + (line % blockLines)) % content.length]!;
    });
    this.contents.set(content, sampled);
    return sampled;
  }

  /** Drawn for each row, as a fixed stride would fall in step with a periodic layout. */
  private keptBlock(row: number): number {
    let hash = Math.imul(row + this.salt, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    return row * this.oneIn + (((hash ^ (hash >>> 13)) >>> 2) % this.oneIn);
  }
}
