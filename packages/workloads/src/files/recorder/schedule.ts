import { setTimeout as sleep } from 'node:timers/promises';
import type { Gauges } from '../live/gauges.js';
import type { UseWindow } from './use-window.js';

/** Samples come sooner at first, doubling up to the interval, so that a short program is seen. */
const FIRST_GAP_SECONDS = 1 / 64;

/** In intervals, over and over. Reading a page touches it, so a long window has no sample inside. */
const WINDOWS = [1, 1, 2, 1, 1, 4, 1, 1, 8];
/** A long window ends early once resident memory has grown or shrunk by this share. */
const MOST_DRIFT = 0.1;
/** Steady memory of this many times what was watched before is watched whatever it costs. */
const NEW_SIZE = 1.5;

/** No window starts while those before have cost more than this share of the time so far. */
const MOST_COST = 0.05;
/** That time is CPU time, or for a program that mostly waits, this share of the wall clock's. */
const LEAST_BUSY = 0.1;

const FIRST_LOOK_SECONDS = 0.002;
const LOOK_RATIO = 1.5;
const LEAST_LOOKS_PER_INTERVAL = 4;
/** A look holds up the program's `mmap` and `brk`, so looks take at most this share of a window. */
const MOST_LOOKING = 0.04;
/** The first looks may exceed that share, as they are the ones that see quick reuse. */
const LOOKING_ADVANCE = 0.02;

const hasDrifted = (pages: number, before: number): boolean =>
  Math.abs(pages - before) > MOST_DRIFT * before;

/** Decides when to sample, when to watch and when to look, so that the program is hardly slowed. */
export class Schedule {
  /** What the windows so far have cost the program. */
  paidSeconds = 0;
  private readonly startMs = performance.now();
  private windows = 0;
  private watchedPages = 0;
  private sampled = { seconds: 0, pages: 0, isSteady: false };

  constructor(
    private readonly gauges: Gauges,
    private readonly interval: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Since the start, to the millisecond. */
  get seconds(): number {
    return Math.round(performance.now() - this.startMs) / 1000;
  }

  /** Notes that a sample starts, and gives its time. */
  startSample(): number {
    const { pages } = this.gauges;
    this.sampled = {
      seconds: this.seconds,
      pages,
      isSteady: !hasDrifted(pages, this.sampled.pages),
    };
    return this.sampled.seconds;
  }

  shouldWatch(): boolean {
    const { pages, isSteady } = this.sampled;
    const isNews = isSteady && pages > NEW_SIZE * this.watchedPages;
    if (isNews) this.watchedPages = pages;
    return isNews || this.canAfford(0);
  }

  /** Waits for the next sample, and keeps up with the gauges in case the program ends first. */
  async wait(): Promise<void> {
    const due = this.sampled.seconds + this.gap;
    do {
      await this.until(Math.min(due, this.seconds + this.interval / LEAST_LOOKS_PER_INTERVAL));
      this.gauges.read();
    } while (!this.signal.aborted && this.seconds < due);
  }

  /** The same, with looks at the accessed bits that grow further apart. */
  async watch(window: UseWindow): Promise<void> {
    const { interval, gap, gauges, sampled, seconds: start } = this;
    const earliest = Math.max(
      sampled.seconds + gap,
      start + Math.min(interval, start - sampled.seconds),
    );
    const intervals = gap < interval ? 1 : WINDOWS[this.windows++ % WINDOWS.length]!;
    // Use is unseen while pages are read, so the watch lasts at least as long as that did.
    const planned = Math.max(earliest + (intervals - 1) * interval, 2 * start - sampled.seconds);
    const latest = Math.max(planned, earliest + (Math.max(...WINDOWS) - 1) * interval);
    for (let due = start + FIRST_LOOK_SECONDS, spent = 0, check = earliest; ;) {
      await this.until(Math.min(due, check));
      const before = process.cpuUsage();
      window.look();
      const { user, system } = process.cpuUsage(before);
      gauges.read();
      if (this.signal.aborted) return;
      const now = this.seconds;
      if (now >= check) {
        // While the next window could not be afforded, this one may as well go on.
        if (now >= latest || (now >= planned && this.canAfford(window.costSeconds))) return;
        if (gauges.list().length === 0 || hasDrifted(gauges.pages, sampled.pages)) return;
        check = Math.max(now, check + (check < interval ? check : interval));
      }
      spent += (user + system) / 1e6;
      const step = Math.min((LOOK_RATIO - 1) * (now - start), interval / LEAST_LOOKS_PER_INTERVAL);
      due = Math.max(now + step, start + (spent - LOOKING_ADVANCE * interval) / MOST_LOOKING);
    }
  }

  private get gap(): number {
    return Math.min(this.interval, Math.max(FIRST_GAP_SECONDS, this.sampled.seconds));
  }

  private canAfford(moreSeconds: number): boolean {
    const busy = Math.max(this.gauges.clock.seconds, LEAST_BUSY * this.seconds, this.interval);
    return this.paidSeconds + moreSeconds <= MOST_COST * busy;
  }

  private async until(seconds: number): Promise<void> {
    const milliseconds = Math.max(1, Math.ceil(1000 * (seconds - this.seconds)));
    await sleep(milliseconds, undefined, { signal: this.signal }).catch(() => undefined);
  }
}
