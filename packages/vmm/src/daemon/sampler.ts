import type { PageId } from '../contract/daemon.js';
import type { Clock } from '../cpu/clock.js';
import type { PageNames } from './page-names.js';

/** Samples that wait to be taken. Later ones are lost, as when perf's ring is full. */
const MOST_SAMPLES = 2 ** 20;

/** The countdown stays a small integer. */
const LONGEST_PERIOD = 2 ** 30 - 1;

/** A CPU's sampling of memory references, such as Intel's PEBS. */
export class Sampler {
  /** References until the next sample. Each reference counts it down, and calls `fire` at 0. */
  countdown = LONGEST_PERIOD;
  /** What sampling has cost the processes. */
  seconds = 0;
  private period = 0;
  /** Twice the page's name, and 1 more for a store. */
  private samples: number[] = [];

  constructor(
    private readonly names: PageNames,
    private readonly clock: Clock,
    private readonly sampleSeconds: number,
  ) {}

  /** A countdown that is under way goes on, so that setting the period at each tick loses nothing. */
  setPeriod(references: number): void {
    const period = Math.min(LONGEST_PERIOD, Math.ceil(references)) | 0;
    this.countdown = period > 0 ? Math.min(this.countdown, period) : LONGEST_PERIOD;
    this.period = period;
  }

  fire(spaceId: number, page: number, isStore: boolean): void {
    this.countdown = this.period || LONGEST_PERIOD;
    if (this.period === 0) return;
    this.clock.seconds += this.sampleSeconds;
    this.seconds += this.sampleSeconds;
    if (this.samples.length === MOST_SAMPLES) return;
    this.samples.push(2 * this.names.nameOf(spaceId, page) + Number(isStore));
  }

  /** Gives how many there were. */
  take(visit: (page: PageId, isStore: boolean) => void): number {
    const { samples } = this;
    this.samples = [];
    for (const sample of samples) visit(sample >>> 1, (sample & 1) === 1);
    return samples.length;
  }
}
