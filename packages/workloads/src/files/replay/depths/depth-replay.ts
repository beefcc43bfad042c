import type { Random } from '../../../random.js';
import type { Step } from '../../../step.js';
import type { Sample2 } from '../../recording/format.js';
import { LruStack } from '../../recording/use/lru-stack.js';
import type { Reuse } from '../../recording/use/reuse.js';
import { CHANGED, NAMED, NEW, type ReplayedMemory } from '../replayed-memory.js';
import { drawDepths } from './draws.js';
import { referencesIn } from './selection.js';

const [USUAL, LOCKED, LAZY] = [0, 1, 2];

/** New pages are locked or lazily freed after at most so many touches. */
const CHUNK = 1024;
/** A page that is known to have been used is taken for one this near in the stack. */
const REACH = 16;
/** A page whose compressed size has moved by more is stored even if no reference falls on it. */
const MOST_DRIFT_BYTES = 512;
/** The recorded time includes the memory's latency, which the machine adds again. This is DRAM's. */
const LATENCY_SECONDS = 115e-9;

/** How a sample's references are thinned. */
export interface Slicing {
  /** The share of them that is made, and that stands for the rest. */
  readonly share: number;
  /**
   * The references that are made first, at full weight, for each new page. Linux takes that long to
   * tell hot pages from cold, and the faults that it makes meanwhile happen only once.
   */
  readonly settling: number;
}

/**
 * Makes references at the recorded depths of an LRU stack, so that under LRU it faults as the program
 * does in a memory of any size. Which page lies at a depth is its own affair.
 */
export class DepthReplay {
  private readonly anonymous = new LruStack();
  private readonly files = new LruStack();
  private readonly states: Uint8Array;
  /** Pages that were used, and that no reference has yet fallen on. */
  private readonly wanted: Uint8Array;
  private wantedPages = 0;
  /** Each page's compressed size when it was last stored for certain. */
  private readonly sizes: Uint16Array;
  /** The references that are yet to be made at full weight, for the pages that are new. */
  private unsettled = 0;

  constructor(
    private readonly reuse: readonly Reuse[],
    private readonly slicing: Slicing,
    private readonly memory: ReplayedMemory,
    private readonly random: Random,
  ) {
    const { recording } = memory;
    this.states = new Uint8Array(recording.extent);
    this.wanted = new Uint8Array(recording.extent);
    this.sizes = new Uint16Array(recording.extent);
  }

  *steps(): Generator<Step> {
    const { memory } = this;
    const { recording } = memory;
    for (const [at, sample] of recording.samples.entries()) {
      const reuse = this.reuse[at]!;
      yield* this.frees(sample);
      const seconds = Math.max(reuse.seconds, memory.learn(sample));
      const { entering, drifted } = yield* this.changeStates(sample);
      const [whole, slice] = this.sharesOf(referencesIn(reuse.depths), entering.length);
      if (whole > 0) yield* this.part(reuse, entering, whole, seconds, 1);
      if (whole < 1) yield* this.part(reuse, [], slice, seconds, (1 - whole) / slice);
      const missed = Int32Array.from(drifted.filter((page) => this.wanted[page]));
      yield* memory.touches(
        missed.map((page) => this.use(page)),
        0,
      );
      yield* memory.idle(sample.seconds, seconds);
    }
    yield* memory.idle(recording.endSeconds ?? 0, 0);
  }

  /** The share of a sample that is replayed at full weight, and that of the slice for the rest. */
  private sharesOf(references: number, newPages: number): [whole: number, slice: number] {
    const { share, settling } = this.slicing;
    this.unsettled += (settling * newPages) / this.memory.keptShare;
    const first = Math.max(newPages > 0 ? share / 2 : 0, this.unsettled / references || 0);
    const slice = Math.max(share - first, share / 2);
    const whole = references < 1 || first + slice >= 1 ? 1 : first;
    this.unsettled = Math.max(0, this.unsettled - whole * references);
    return [whole, slice];
  }

  private *frees(sample: Sample2): Generator<Step> {
    const { states, memory } = this;
    const lockedFiles: number[] = [];
    for (const [first, count] of sample.freed) {
      for (let page = first; page < first + count; page++) {
        if (states[page] === LOCKED && memory.isFile(page)) lockedFiles.push(page);
        this.stackOf(page).remove(page);
        states[page] = USUAL;
      }
    }
    yield* memory.locks(lockedFiles, false);
    yield* memory.frees(sample);
  }

  /** Gives the pages that must be touched once, in order, and those that may not be passed over. */
  private *changeStates({ locked = [], lazy = [] }: Sample2) {
    const { states, wanted, sizes, memory } = this;
    const before = states.slice();
    states.fill(USUAL);
    for (const [first, count] of lazy) states.fill(LAZY, first, first + count);
    for (const [first, count] of locked) states.fill(LOCKED, first, first + count);
    const [entering, drifted, settled, unlocked]: [number[], number[], number[], number[]] = [
      [],
      [],
      [],
      [],
    ];
    for (let page = 0; page < states.length; page++) {
      const [known, state, former] = [memory.known[page]!, states[page]!, before[page]!];
      if ((known < NAMED && state === former) || !memory.isKept(page)) continue;
      if (former === LOCKED && state !== LOCKED) unlocked.push(page);
      if (former === LAZY && (state !== LAZY || known === CHANGED)) memory.rewrite(page);
      const size = memory.resident.sizeOfPage(page);
      const hasDrifted = Math.abs(size - sizes[page]!) > MOST_DRIFT_BYTES;
      if (hasDrifted) sizes[page] = size;
      if (state !== USUAL) this.stackOf(page).remove(page);
      if (known === NEW || (state === USUAL ? former !== USUAL : known === CHANGED)) {
        entering.push(page);
      } else if (state === USUAL) {
        this.wantedPages += 1 - wanted[page]!;
        wanted[page] = 1;
        if (hasDrifted) drifted.push(page);
      } else if (state !== former) settled.push(page);
    }
    yield* memory.locks(unlocked, false);
    yield* this.settle(settled);
    return { entering, drifted };
  }

  private *settle(pages: readonly number[]): Generator<Step> {
    const inState = (state: number) => pages.filter((page) => this.states[page] === state);
    yield* this.memory.locks(inState(LOCKED), true);
    yield* this.memory.lazyFrees(inState(LAZY));
  }

  /** A share of the sample's references and time, with the entering pages spread evenly among them. */
  private *part(
    { depths }: Reuse,
    entering: readonly number[],
    share: number,
    seconds: number,
    weight: number,
  ): Generator<Step> {
    const { keptShare } = this.memory;
    const drawn = drawDepths(depths, share * keptShare, keptShare, this.random);
    const total = drawn.length + entering.length;
    const each = Math.max(0, (seconds * share) / total - LATENCY_SECONDS);
    if (total === 0) return yield { kind: 'compute', seconds: seconds * share * weight };
    const chunk = new Int32Array(CHUNK);
    for (let [done, entered] = [0, 0]; done < total;) {
      const [start, firstEntered] = [done, entered];
      let count = 0;
      for (const end = Math.min(total, done + CHUNK); done < end; done++) {
        const enters = entered * total <= done * entering.length && entered < entering.length;
        const page = enters ? entering[entered++]! : this.pageAt(drawn[done - entered]!);
        if (page >= 0) chunk[count++] = this.use(page);
      }
      yield* this.memory.touches(chunk.subarray(0, count), each * (done - start), weight);
      if (entered > firstEntered) yield* this.settle(entering.slice(firstEntered, entered));
    }
  }

  /** -1 if the stack is empty. */
  private pageAt(depth: number): number {
    const stack = depth < 0 ? this.files : this.anonymous;
    if (stack.size === 0) return -1;
    const page = stack.pageAt(Math.min(stack.size, Math.abs(depth)));
    return this.wantedPages > 0 ? stack.near(page, REACH, this.wanted) : page;
  }

  private use(page: number): number {
    if (this.states[page] === USUAL) this.stackOf(page).use(page);
    this.wantedPages -= this.wanted[page]!;
    this.wanted[page] = 0;
    return page;
  }

  private stackOf(page: number): LruStack {
    return this.memory.isFile(page) ? this.files : this.anonymous;
  }
}
