import { type Content, PAGE_BYTES, type Region, type Step } from '@mxtlab/workloads';

/** Pages stay with their neighbours in blocks of 16, so that read-ahead finds what it would. */
const BLOCK_SHIFT = 4;
const BLOCK_PAGES = 1 << BLOCK_SHIFT;

/** A loop over pages that are all left out must still let time pass. */
const MOST_DROPPED_STEPS = 1 << 16;
const DROPPED_STEP_SECONDS = 1e-7;

type Access = Extract<Step, { kind: 'access' }>;

/**
 * Makes a scale model of a process. Of each `oneIn` blocks of pages in a row it keeps one, with
 * every reference to it, and closes the gaps. Sleeps and computing shrink by as much.
 */
export class PageSampler {
  private readonly pageShift: number;
  private readonly contents = new WeakMap<Content, Content>();
  private kept = {
    lines: new Int32Array(0),
    contents: new Int32Array(0),
    seconds: new Float32Array(0),
  };

  constructor(
    private readonly oneIn: number,
    lineBytes: number,
  ) {
    this.pageShift = Math.log2(PAGE_BYTES / lineBytes);
  }

  *steps(steps: Iterable<Step>): Generator<Step> {
    let dropped = 0;
    for (const step of steps) {
      const sampled = this.step(step);
      if (!sampled && ++dropped < MOST_DROPPED_STEPS) continue;
      yield sampled ?? { kind: 'compute', seconds: (dropped * DROPPED_STEP_SECONDS) / this.oneIn };
      dropped = 0;
    }
  }

  /** Content that is laid out page by page is sampled with its pages. A short pattern repeats. */
  content(content: Content): Content {
    const pages = content.length >> this.pageShift;
    if (pages < BLOCK_PAGES * BLOCK_PAGES * 2) return content;
    const known = this.contents.get(content);
    if (known) return known;
    const blockLines = BLOCK_PAGES << this.pageShift;
    const length = Math.max(1, this.keptBelow(pages)) << this.pageShift;
    const sampled = Int32Array.from({ length }, (_, line) => {
      const block = this.keptBlock(Math.floor(line / blockLines));
      return content[(block * blockLines + (line % blockLines)) % content.length]!;
    });
    this.contents.set(content, sampled);
    return sampled;
  }

  /** Drawn for each row, as a fixed stride would fall in step with a periodic layout. */
  private keptBlock(row: number): number {
    let hash = Math.imul(row + 1, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    return row * this.oneIn + (((hash ^ (hash >>> 13)) >>> 1) % this.oneIn);
  }

  /** How many of the pages below this one are kept, which is its own number if it is. */
  private keptBelow(page: number): number {
    const row = ((page >> BLOCK_SHIFT) / this.oneIn) | 0;
    const within = page - (this.keptBlock(row) << BLOCK_SHIFT);
    return (row << BLOCK_SHIFT) + Math.max(0, Math.min(BLOCK_PAGES, within));
  }

  private step(step: Step): Step | undefined {
    switch (step.kind) {
      case 'compute':
      case 'sleep':
        return { kind: step.kind, seconds: step.seconds / this.oneIn };
      case 'access':
        return this.access(step);
      case 'run':
      case 'mark':
        return step;
    }
    const page = this.keptBelow(step.page);
    const pages = this.keptBelow(step.page + step.pages) - page;
    if (pages === 0) return undefined;
    if (step.kind === 'free') return { kind: 'free', page, pages };
    const { bytesPerSecond } = step;
    const region = this.region(step.region);
    return step.kind === 'read'
      ? { kind: 'read', page, pages, bytesPerSecond, region }
      : { kind: 'write', page, pages, bytesPerSecond, region, content: this.content(step.content) };
  }

  private region(region?: Region): Region | undefined {
    if (region?.kind !== 'file') return region;
    return {
      ...region,
      pages: this.keptBelow(region.pages),
      content: this.content(region.content),
    };
  }

  private access(step: Access): Step | undefined {
    if (this.kept.lines.length < step.count) {
      const [lines, contents] = [new Int32Array(step.count), new Int32Array(step.count)];
      this.kept = { lines, contents, seconds: new Float32Array(step.count) };
    }
    const { lines, contents, seconds } = this.kept;
    const { computeSeconds } = step;
    const shift = this.pageShift + BLOCK_SHIFT;
    let count = 0;
    for (let at = 0; at < step.count; at++) {
      const line = step.lines[at]!;
      const block = line >> shift;
      const row = (block / this.oneIn) | 0;
      if (block !== this.keptBlock(row)) continue;
      lines[count] = line - ((block - row) << shift);
      seconds[count] = typeof computeSeconds === 'number' ? computeSeconds : computeSeconds[at]!;
      contents[count++] = step.contents[at]!;
    }
    if (count === 0) return undefined;
    const region = this.region(step.region);
    return { kind: 'access', count, lines, contents, computeSeconds: seconds, region };
  }
}
