import { Burst, type BurstPort } from '@mxtlab/hw-controller';
import type { Process, Space } from '../contract/handles.js';
import type { Clock } from '../cpu/clock.js';
import type { Task } from '../cpu/task.js';
import type { AddressSpace } from '../memory/address-space.js';
import { DIRTY, LOAD_TRAPS, STORE_TRAPS, USED } from '../memory/frame-table.js';

/** Enough to make light of a burst's overhead, and few enough to stay in the host's L1 cache. */
const BURST_REFERENCES = 512;

/** Adding a time to the clock rounds by less than this share of the clock. */
const ROUNDING = 4 * Number.EPSILON;

/** The first store to a clean page has bookkeeping to do, much as a fault has. */
const needsKernel = (flags: number, store: boolean): boolean =>
  store ? (flags & (STORE_TRAPS | DIRTY)) !== DIRTY : (flags & LOAD_TRAPS) !== 0;

/**
 * `Kernel.reference` for many references at once, with the same result. It takes only those that
 * need no fault, raise no signal and surely begin before the clock expires.
 *
 * The caller translates some, sets `burst.sizes`, serves them, and charges their time.
 */
export class Bursts {
  readonly burst = new Burst(BURST_REFERENCES);

  constructor(
    readonly port: BurstPort,
    private readonly clock: Clock,
    private readonly frameFlags: Uint16Array,
    private readonly lineShift: number,
    /** A daemon's, whose next sample must go through `Kernel.reference`. */
    private readonly sampler: { countdown: number } | undefined,
  ) {}

  /** How many of the `wanted` references from this one on may go, if none takes over `seconds`. */
  room(space: Space, line: number, store: boolean, wanted: number, seconds: number): number {
    const frame = (space as AddressSpace).entry(line >> this.lineShift) - 1;
    if (frame < 0 || needsKernel(this.frameFlags[frame]!, store)) return 0;
    const { clock, sampler } = this;
    let most = Math.min(wanted, BURST_REFERENCES, this.port.room());
    if (sampler !== undefined) most = Math.min(most, sampler.countdown - 1);
    const spare = clock.horizon - clock.seconds;
    const each = seconds + ROUNDING * clock.horizon;
    return most * each <= spare ? most : Math.min(most, 1 + ((spare / each) | 0));
  }

  /** Translates up to `most` lines in a row. Gives how many need no fault. */
  translateRun(space: Space, firstLine: number, store: boolean, most: number): number {
    const { frameFlags, lineShift } = this;
    const { lines } = this.burst;
    let count = 0;
    for (let page = firstLine >> lineShift; count < most; page++) {
      const frame = (space as AddressSpace).entry(page) - 1;
      if (frame < 0 || needsKernel(frameFlags[frame]!, store)) break;
      frameFlags[frame]! |= USED;
      const offset = firstLine + ((frame - page) << lineShift);
      for (
        const end = Math.min(most, ((page + 1) << lineShift) - firstLine);
        count < end;
        count++
      ) {
        lines[count] = offset + count;
      }
    }
    return count;
  }

  /** The same for any lines, from `first` on. A negative entry in `stores` is a load. */
  translateEach(space: Space, lines: Int32Array, stores: Int32Array, first: number, most: number) {
    const { frameFlags, lineShift } = this;
    const { lines: realLines } = this.burst;
    const { table } = space as AddressSpace;
    const pages = table.length | 0;
    let count = 0;
    for (; count < most; count++) {
      const line = lines[first + count]!;
      const page = line >> lineShift;
      const frame = page < pages ? table[page]! - 1 : -1;
      if (frame < 0) break;
      const flags = frameFlags[frame]!;
      if (needsKernel(flags, stores[first + count]! >= 0)) break;
      frameFlags[frame] = flags | USED;
      realLines[count] = line + ((frame - page) << lineShift);
    }
    return count;
  }

  /** Gives how many missed the L3. */
  serve(count: number, wantsTimes: boolean): number {
    if (this.sampler !== undefined) this.sampler.countdown -= count;
    return this.port.serve(this.burst, count, wantsTimes);
  }

  /** As a call of `process.work` with each of the burst's times, to which the caller may have added. */
  charge(process: Process, count: number): void {
    (process as Task).workThrough(this.burst.latencySeconds, count);
  }

  /** The same, where each takes as long as the others. */
  chargeEvenly(process: Process, count: number, seconds: number): void {
    (process as Task).workEvenly(seconds, count);
  }
}
