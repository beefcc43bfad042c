/** Touches are put in order to within this many. */
const SLOT_TOUCHES = 8;

/** The touches of one sample. Times are shares of the sample, from 0 to 1. */
export class Timetable {
  private readonly firsts: Float64Array;
  private readonly steps: Float64Array;
  private readonly counts: Int32Array;
  private total = 0;

  constructor(extent: number) {
    this.firsts = new Float64Array(extent);
    this.steps = new Float64Array(extent);
    this.counts = new Int32Array(extent);
  }

  has(page: number): boolean {
    return this.counts[page]! > 0;
  }

  add(page: number, first: number, step = 0, count = 1): void {
    this.firsts[page] = first;
    this.steps[page] = step;
    this.counts[page] = count;
    this.total += count;
  }

  /** Empties the table into a list of pages in order of time, by a counting sort. */
  drain(): Int32Array {
    const { firsts, steps, counts } = this;
    const pages = new Int32Array(this.total);
    const last = Math.floor(this.total / SLOT_TOUCHES);
    const ends = new Int32Array(last + 2);
    const slotOf = (page: number, turn: number): number =>
      Math.min(last, Math.floor((firsts[page]! + turn * steps[page]!) * last));
    for (let page = 0; page < counts.length; page++) {
      for (let turn = 0; turn < counts[page]!; turn++) ends[slotOf(page, turn) + 1]!++;
    }
    for (let slot = 1; slot <= last; slot++) ends[slot]! += ends[slot - 1]!;
    for (let page = 0; page < counts.length; page++) {
      for (let turn = 0; turn < counts[page]!; turn++) pages[ends[slotOf(page, turn)]!++] = page;
    }
    counts.fill(0);
    this.total = 0;
    return pages;
  }
}
