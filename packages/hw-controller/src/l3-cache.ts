import { L3_WAYS } from './limits.js';

export const NO_SLOT = -1;
const NO_LINE = -1;

/** A set's recency is one byte: its four ways, two bits each, the least recent lowest. */
const FIRST_ORDER = 0b11_10_01_00;

function reorderings(place: (others: number[], way: number) => number[]): Uint8Array {
  return Uint8Array.from({ length: 256 * L3_WAYS }, (_, index) => {
    const way = index & 3;
    const others = [2, 4, 6, 8].map((shift) => (index >> shift) & 3).filter((w) => w !== way);
    return place(others, way).reduce((order, each, rank) => order | (each << (2 * rank)), 0);
  });
}
export const MOST_RECENT = reorderings((others, way) => [...others, way]);
const LEAST_RECENT = reorderings((others, way) => [way, ...others]);

/** The directory of the 4-way, least-recently-used L3. A slot is `set * 4 + way`. */
export class L3Cache {
  readonly lines: Int32Array;
  readonly dirty: Uint8Array;
  readonly order: Uint8Array;
  private readonly sets: number;

  constructor(readonly slots: number) {
    this.sets = (slots / L3_WAYS) | 0;
    this.lines = new Int32Array(slots).fill(NO_LINE);
    this.dirty = new Uint8Array(slots);
    this.order = new Uint8Array(this.sets).fill(FIRST_ORDER);
  }

  setOf(line: number): number {
    const { sets } = this;
    // Most L3s have a power of two, where a mask saves the division.
    return (sets & (sets - 1)) === 0 ? line & (sets - 1) : (line % sets) | 0;
  }

  find(set: number, line: number): number {
    const { lines } = this;
    const first = set << 2;
    if (lines[first] === line) return first;
    if (lines[first + 1] === line) return first + 1;
    if (lines[first + 2] === line) return first + 2;
    return lines[first + 3] === line ? first + 3 : NO_SLOT;
  }

  /** An empty slot if the set has one, since `drop` makes a slot the least recent. */
  victim(set: number): number {
    return (set << 2) | (this.order[set]! & 3);
  }

  use(slot: number): void {
    this.order[slot >> 2] = MOST_RECENT[(this.order[slot >> 2]! << 2) | (slot & 3)]!;
  }

  drop(line: number): void {
    const slot = this.find(this.setOf(line), line);
    if (slot === NO_SLOT) return;
    this.lines[slot] = NO_LINE;
    this.dirty[slot] = 0;
    this.order[slot >> 2] = LEAST_RECENT[(this.order[slot >> 2]! << 2) | (slot & 3)]!;
  }
}
