import { type SizeClass, sizeClassOf } from './size-classes.js';

/** Chains with room are grouped by tenths of fullness. */
const GROUPS = 10;

/** A shrinker is called once reclaim asks it for this many, or for all that it has. */
const SHRINKER_BATCH = 128;

/** Where a pool's frames come from. */
export interface Frames {
  readonly freePages: number;
  take(): number;
  release(frame: number): void;
}

interface Chain {
  readonly bin: Bin;
  readonly frames: number[];
  /** The swap slots whose pages it holds. */
  readonly slots: number[];
  /** Where it is in its group. */
  index: number;
}

/** The chains of one size class. */
class Bin {
  spareObjects = 0;
  private readonly groups: Chain[][] = Array.from({ length: GROUPS }, () => []);

  constructor(readonly sizeClass: SizeClass) {}

  get spareChains(): number {
    return Math.floor(this.spareObjects / this.sizeClass.chainObjects);
  }

  fullest(): Chain | undefined {
    return this.groups.findLast((group) => group.length > 0)?.at(-1);
  }

  emptiest(): Chain | undefined {
    return this.groups.find((group) => group.length > 0)?.at(-1);
  }

  list(chain: Chain): void {
    this.spareObjects += this.sizeClass.chainObjects - chain.slots.length;
    chain.index = (this.groupOf(chain)?.push(chain) ?? 0) - 1;
  }

  unlist(chain: Chain): void {
    this.spareObjects -= this.sizeClass.chainObjects - chain.slots.length;
    const group = this.groupOf(chain);
    const last = group?.pop();
    if (last && last !== chain) group![(last.index = chain.index)] = last;
  }

  /** A full chain is in none. */
  private groupOf({ slots }: Chain): Chain[] | undefined {
    return this.groups[Math.floor((GROUPS * slots.length) / this.sizeClass.chainObjects)];
  }
}

/**
 * Linux's allocator for compressed pages. An object goes to the fullest chain of its class that has
 * room, and a chain's frames are freed with its last object, so a pool fragments as pages leave it.
 */
export class Zsmalloc {
  framePages = 0;
  private readonly bins = new Map<SizeClass, Bin>();
  /** By their first frame. */
  private readonly chains = new Map<number, Chain>();
  /** For each slot: 1 + the first frame of the chain that holds its page, or 0. */
  private readonly homes: Int32Array;

  constructor(
    private readonly frames: Frames,
    slots: number,
  ) {
    this.homes = new Int32Array(slots);
  }

  /** Says whether there were frames enough. */
  allocate(slot: number, compressedBytes: number): boolean {
    const sizeClass = sizeClassOf(compressedBytes);
    let bin = this.bins.get(sizeClass);
    if (!bin) this.bins.set(sizeClass, (bin = new Bin(sizeClass)));
    const chain = bin.fullest() ?? this.newChain(bin);
    if (chain) this.place(slot, chain);
    return chain !== undefined;
  }

  free(slot: number): void {
    const chain = this.chains.get(this.homes[slot]! - 1);
    if (!chain) return;
    const { bin, slots } = chain;
    this.homes[slot] = 0;
    bin.unlist(chain);
    slots[slots.indexOf(slot)] = slots.at(-1)!;
    slots.pop();
    if (slots.length > 0) bin.list(chain);
    else this.release(chain);
  }

  /** Compacts the pool if do_shrink_slab would: it asks for twice the spare pages >> priority. */
  shrink(priority: number): void {
    let sparePages = 0;
    for (const bin of this.bins.values()) sparePages += bin.spareChains * bin.sizeClass.chainPages;
    if (2 * (sparePages >> priority) < Math.min(SHRINKER_BATCH, sparePages)) return;
    for (const bin of this.bins.values()) {
      while (bin.spareChains > 0) {
        const source = bin.emptiest()!;
        bin.unlist(source);
        for (const slot of source.slots) this.place(slot, bin.fullest()!);
        this.release(source);
      }
    }
  }

  private newChain(bin: Bin): Chain | undefined {
    const { chainPages } = bin.sizeClass;
    if (this.frames.freePages < chainPages) return undefined;
    const frames = Array.from({ length: chainPages }, () => this.frames.take());
    const chain = { bin, frames, slots: [], index: 0 };
    this.framePages += chainPages;
    this.chains.set(frames[0]!, chain);
    bin.list(chain);
    return chain;
  }

  private place(slot: number, chain: Chain): void {
    chain.bin.unlist(chain);
    chain.slots.push(slot);
    chain.bin.list(chain);
    this.homes[slot] = chain.frames[0]! + 1;
  }

  private release({ frames }: Chain): void {
    this.framePages -= frames.length;
    this.chains.delete(frames[0]!);
    for (const frame of frames) this.frames.release(frame);
  }
}
