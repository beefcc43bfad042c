import type { Region, Step } from '../../step.js';

const LINES = 4096;

/** Gathers references to one region into `access` steps. */
export class Batch {
  private count = 0;
  private readonly lines = new Int32Array(LINES);
  private readonly contents = new Int32Array(LINES);
  private readonly computeSeconds = new Float32Array(LINES);

  constructor(readonly region?: Region) {}

  /** Says whether the batch is full. */
  add(line: number, content: number, seconds: number): boolean {
    this.lines[this.count] = line;
    this.contents[this.count] = content;
    this.computeSeconds[this.count] = seconds;
    return ++this.count === LINES;
  }

  take(weight: number): Step[] {
    const { count, lines, contents, computeSeconds, region } = this;
    this.count = 0;
    if (count === 0) return [];
    const more = { ...(region && { region }), ...(weight !== 1 && { weight }) };
    return [{ kind: 'access', count, lines, contents, computeSeconds, ...more }];
  }
}
