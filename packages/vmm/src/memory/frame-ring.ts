export const NO_FRAME = -1;

export interface Links {
  readonly next: Int32Array;
  readonly previous: Int32Array;
}

export const linksFor = (count: number): Links => ({
  next: new Int32Array(count),
  previous: new Int32Array(count),
});

/** A circular list of frames, linked through arrays that other rings may share. */
export class FrameRing {
  head = NO_FRAME;
  size = 0;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(links: Links) {
    this.next = links.next;
    this.previous = links.previous;
  }

  /** Adds the frame just behind the head. */
  append(frame: number): void {
    const { next, previous } = this;
    if (this.size++ === 0) this.head = previous[frame] = frame;
    const last = previous[this.head]!;
    next[last] = previous[this.head] = frame;
    next[frame] = this.head;
    previous[frame] = last;
  }

  remove(frame: number): void {
    const after = this.next[frame]!;
    const before = this.previous[frame]!;
    this.next[before] = after;
    this.previous[after] = before;
    if (--this.size === 0) this.head = NO_FRAME;
    else if (this.head === frame) this.head = after;
  }

  /** Returns the head and moves on from it, like a clock's hand. */
  advance(): number {
    const frame = this.head;
    this.head = this.next[frame]!;
    return frame;
  }
}
