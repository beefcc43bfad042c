const CLUSTER_SHIFT = 8;
const CLUSTER_SLOTS = 1 << CLUSTER_SHIFT;

/** Swap's slots. They are given out in rising order, a cluster at a time. */
export class SwapArea {
  usedSlots = 0;
  /** The id of the space whose page each slot holds, or 0. */
  readonly owners: Int32Array;
  readonly pages: Int32Array;
  /** Used slots in each aligned stretch of a cluster's length, so that a search skips full ones. */
  private readonly usedInStretch: Uint16Array;
  private cursor = 0;
  private leftInCluster = 0;

  constructor(
    readonly slots: number,
    private readonly clusterStart: (swap: SwapArea) => number,
    private readonly forget: (slot: number) => void,
  ) {
    this.owners = new Int32Array(slots);
    this.pages = new Int32Array(slots);
    this.usedInStretch = new Uint16Array((slots >> CLUSTER_SHIFT) + 1);
  }

  get isFull(): boolean {
    return this.usedSlots === this.slots;
  }

  /** One must be free. */
  take(owner: number, page: number): number {
    let slot = this.leftInCluster > 0 ? this.freeFrom(this.cursor) : this.slots;
    if (slot === this.slots) {
      slot = this.clusterStart(this);
      this.leftInCluster = CLUSTER_SLOTS;
    }
    this.leftInCluster--;
    this.cursor = slot + 1;
    this.owners[slot] = owner;
    this.pages[slot] = page;
    this.usedSlots++;
    this.usedInStretch[slot >> CLUSTER_SHIFT]!++;
    return slot;
  }

  release(slot: number): void {
    this.owners[slot] = 0;
    this.usedSlots--;
    this.usedInStretch[slot >> CLUSTER_SHIFT]!--;
    this.forget(slot);
  }

  /** The first slot of the first aligned cluster that is wholly free, if any. */
  firstFreeCluster(): number | undefined {
    const slot = this.usedInStretch.indexOf(0) << CLUSTER_SHIFT;
    return slot >= 0 && slot < this.slots ? slot : undefined;
  }

  /** The first free slot from this one on, or `slots`. */
  freeFrom(first: number): number {
    let slot = first;
    while (slot < this.slots && this.owners[slot] !== 0) {
      if (this.usedInStretch[slot >> CLUSTER_SHIFT] === CLUSTER_SLOTS) slot |= CLUSTER_SLOTS - 1;
      slot++;
    }
    return slot;
  }
}
