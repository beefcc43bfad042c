/** Hands out the places of a buffer that keeps the latest so many items. */
export class Ring {
  size = 0;
  private next = 0;

  constructor(private readonly capacity: number) {}

  /** The newest item's place, if there is one. */
  get last(): number {
    return (this.next || this.capacity) - 1;
  }

  /** The place for a new item, which may be the oldest one's. */
  push(): number {
    const place = this.next++;
    if (this.next === this.capacity) this.next = 0;
    if (this.size < this.capacity) this.size++;
    return place;
  }

  pop(): void {
    this.next = this.last;
    this.size--;
  }

  /** Oldest first. */
  places(): number[] {
    const { capacity, size, next } = this;
    return Array.from({ length: size }, (_, at) => (next - size + at + capacity) % capacity);
  }
}
