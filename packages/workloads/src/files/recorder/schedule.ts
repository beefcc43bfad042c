import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Gauges } from '../live/gauges.js';
import { pause } from '../live/pause.js';
import type { Backlog } from './backlog.js';
import type { UseWindow } from './use-window.js';

/** Samples come sooner at first, after this share of the time so far, so that a short program is seen. */
const [EARLY_GAP, FIRST_GAP_SECONDS] = [1 / 3, 1 / 64];
/** Use is unseen while pages are read, so it is then watched for at least so many times as long. */
const WATCH_PER_SCAN = 3;

/** An interval that is cut into short windows, which see quick reuse at many moments. */
const CUT = 0;
const MOST_CUTS = 12;
/** A short window lasts at least as long as this many looks take. */
const LEAST_LOOK_TIMES = 50;
/** In intervals, over and over. Reading a page touches it, so a long window has no sample inside. */
const WINDOWS = [CUT, 1, CUT, 2, CUT, 4, CUT, 1, 8];
/** A long window ends early once resident memory has grown or shrunk by this share. */
const MOST_DRIFT = 0.1;
/** Growth by less than this share is left for the next sample. */
const LEAST_GROWTH = 0.02;
const QUICK_SCAN_SECONDS = 1;
/** Steady memory of this many times what was watched before is watched whatever it costs. */
const NEW_SIZE = 1.5;

/** No window starts while those before have cost more than this share of the time so far. */
const MOST_COST = 0.05;
/** That time is CPU time, or for a program that mostly waits, this share of the wall clock's. */
const LEAST_BUSY = 0.1;

/** The first look comes at once, and each later one at this many times the time of the last. */
const LOOK_RATIO = 1.35;
const LEAST_LOOKS_PER_INTERVAL = 8;
/** A look holds up the program's `mmap` and `brk`, so after the first few they take at most this share. */
const [MOST_LOOKING, FREE_LOOKS] = [0.04, 14];

/** A peak of memory is lost if its process ends before the gauges are next read. */
export const GAUGE_SECONDS = 0.05;
const TIMER_SECONDS = 0.002;
const UNDISTURBED_INTERVALS = 2;

const hasDrifted = (pages: number, before: number): boolean =>
  Math.abs(pages - before) > MOST_DRIFT * before;

/** Decides when to sample, when to watch and when to look, so that the program is hardly slowed. */
export class Schedule {
  /** What the windows so far have cost the program. */
  paidSeconds = 0;
  private readonly startMs = performance.now();
  private watches = 0;
  private watchedPages = 0;
  private mostPages = 0;
  private grown = { pages: 0, seconds: 0 };
  private scanSeconds = 0;
  private lookSeconds = 0;
  private sampled = { seconds: 0, pages: 0, isSteady: false };

  constructor(
    private readonly gauges: Gauges,
    private readonly backlog: Backlog,
    private readonly interval: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Since the start, to the millisecond. */
  get seconds(): number {
    return Math.round(1000 * this.now) / 1000;
  }

  /** Notes that a sample starts, and gives its time. */
  startSample(): number {
    const { pages } = this.gauges;
    const isSteady = !hasDrifted(pages, this.sampled.pages);
    this.sampled = { seconds: this.seconds, pages, isSteady };
    this.mostPages = Math.max(this.mostPages, pages);
    return this.sampled.seconds;
  }

  shouldWatch(): boolean {
    const { pages, isSteady } = this.sampled;
    const isNews = isSteady && pages > NEW_SIZE * this.watchedPages;
    if (isNews) this.watchedPages = pages;
    return isNews || this.canAfford(0);
  }

  /** Waits for the next sample. */
  wait(): Promise<void> {
    return this.until(this.sampled.seconds + this.gap);
  }

  /** The same, in windows. Without `mayCut` there is only one. */
  async watch(open: () => UseWindow, mayCut: boolean): Promise<UseWindow[]> {
    const { interval, gap, gauges, sampled, now: start } = this;
    this.scanSeconds = start - sampled.seconds;
    const soonest = start + WATCH_PER_SCAN * this.scanSeconds;
    const earliest = Math.max(sampled.seconds + gap, Math.min(soonest, start + interval));
    const turn = WINDOWS[this.watches++ % WINDOWS.length]!;
    const planned = Math.max(soonest, earliest + (gap < interval ? 0 : turn - 1) * interval);
    const latest = Math.max(planned, earliest + (Math.max(...WINDOWS) - 1) * interval);
    const cuts = mayCut && turn === CUT ? MOST_CUTS : 1;
    const windows: UseWindow[] = [];
    const cost = (): number => windows.reduce((sum, { costSeconds }) => sum + costSeconds, 0);
    const isOver = (): boolean => {
      const { now } = this;
      if (this.signal.aborted || now >= latest) return true;
      if (this.isAtNewPeak(now >= soonest)) return true;
      if (now < earliest) return false;
      // While the next window could not be afforded, this one may as well go on.
      if (now >= planned && this.canAfford(cost()) && !this.backlog.isHalfFull) return true;
      return gauges.list().length === 0 || hasDrifted(gauges.pages, sampled.pages);
    };
    while (windows.length === 0 || !isOver()) {
      const opened = this.now;
      const length = () => Math.max((earliest - start) / cuts, LEAST_LOOK_TIMES * this.lookSeconds);
      const isCut = (): boolean =>
        this.now - opened >= length() &&
        this.now + length() / 2 < earliest &&
        this.canAfford(cost() + windows.at(-1)!.costSeconds);
      windows.push(open());
      await this.lookOn(windows.at(-1)!, [soonest, earliest, planned], () => isOver() || isCut());
    }
    return windows;
  }

  /** Looks at the accessed bits at growing gaps, and at the times that may end the window. */
  private async lookOn(window: UseWindow, ends: number[], isOver: () => boolean): Promise<void> {
    const { now: start, interval } = this;
    for (let looks = 1; ; looks++) {
      const before = process.cpuUsage();
      window.look();
      const { user, system } = process.cpuUsage(before);
      this.lookSeconds = (user + system) / 1e6;
      if (isOver()) return;
      const { now } = this;
      const step = Math.min((LOOK_RATIO - 1) * (now - start), interval / LEAST_LOOKS_PER_INTERVAL);
      const affordable = start + ((looks - FREE_LOOKS) * this.lookSeconds) / MOST_LOOKING;
      const due = Math.min(Math.max(now + step, affordable), ...ends.filter((it) => it > now));
      await this.until(due, () => this.isAtNewPeak(false));
    }
  }

  /** The program may end at any moment, so memory that has stopped growing is read at once, if that is quick. */
  private isAtNewPeak(isRested: boolean): boolean {
    const { pages } = this.gauges;
    if (pages > (1 + LEAST_GROWTH / 4) * this.grown.pages)
      this.grown = { pages, seconds: this.now };
    const isFree = isRested || this.scanSeconds < QUICK_SCAN_SECONDS;
    const hasSettled = isFree && this.now - this.grown.seconds >= GAUGE_SECONDS;
    const growth = pages / this.mostPages - 1;
    return (hasSettled && growth > LEAST_GROWTH) || (isRested && growth > MOST_DRIFT);
  }

  private get now(): number {
    return (performance.now() - this.startMs) / 1000;
  }

  /** Work on another core slows the program too, so a short one is left alone until it has ended. */
  private get mayWork(): boolean {
    return this.now > UNDISTURBED_INTERVALS * this.interval || this.backlog.isHalfFull;
  }

  private get gap(): number {
    return Math.min(this.interval, Math.max(FIRST_GAP_SECONDS, EARLY_GAP * this.sampled.seconds));
  }

  private canAfford(moreSeconds: number): boolean {
    const busy = Math.max(this.gauges.cpuSeconds, LEAST_BUSY * this.seconds, this.interval);
    return this.paidSeconds + moreSeconds <= MOST_COST * busy;
  }

  /** Meanwhile it works off the backlog, and keeps up with the gauges in case the program ends. */
  private async until(seconds: number, isUrgent = () => false): Promise<void> {
    const { signal, backlog } = this;
    do {
      const due = Math.min(seconds, this.now + GAUGE_SECONDS);
      while (this.now < due && this.mayWork && backlog.work());
      const milliseconds = 1000 * (due - this.now);
      if (milliseconds < 1000 * TIMER_SECONDS) await nextTurn(pause(Math.max(0, milliseconds)));
      else await sleep(milliseconds, undefined, { signal }).catch(() => undefined);
      this.gauges.read();
    } while (!signal.aborted && this.now < seconds && !isUrgent());
  }
}
