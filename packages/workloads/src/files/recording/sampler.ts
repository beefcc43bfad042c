import type { Codec } from '@mxtlab/compressor';
import { setTimeout as sleep } from 'node:timers/promises';
import { CpuClock } from '../live/cpu-clock.js';
import { type LiveProcess, ProcessTree } from '../live/process-tree.js';
import type { Watcher } from './choose-method.js';
import type { Sample2 } from './format.js';
import { PageTracker } from './page-tracker.js';
import { Scan } from './scan.js';
import { type Layouts, lessCost, residentIn, UseWindow } from './use-window.js';

/** Samples come sooner at first, doubling up to the interval, so that a short program is seen. */
const FIRST_GAP_SECONDS = 1 / 64;

/** In intervals, over and over. Reading a page touches it, so a long window has no sample inside. */
const WINDOWS = [1, 1, 2, 1, 1, 4, 1, 1, 8];
/** A long window ends early once resident memory has grown or shrunk by this share. */
const MOST_DRIFT = 0.1;
const NEW_SIZE = 1.5;

/** No window starts while those before have cost more than this share of the time so far. */
const MOST_COST = 0.05;
/** That time is CPU time, or for a program that mostly waits, this share of the wall clock's. */
const LEAST_BUSY = 0.25;

const FIRST_LOOK_SECONDS = 0.002;
const LOOK_RATIO = 1.5;
const LEAST_LOOKS_PER_INTERVAL = 4;
/** A look holds up the program's `mmap` and `brk`, so looks take at most this share of a window. */
const MOST_LOOKING = 0.04;
/** The first looks may exceed that share, as they are the ones that see quick reuse. */
const LOOKING_ADVANCE = 0.02;

export interface SamplerOptions extends Watcher {
  readonly codec: Codec;
  readonly lineBytes: number;
  readonly intervalSeconds: number;
  readonly proc: string;
  readonly signal: AbortSignal;
}

const NO_CHANGES = { freed: [], written: [], pageSizes: '', files: [], placed: [], touched: '' };
const NO_USE = { looks: [], used: [] };

/** Takes turns at reading a process tree's pages and at watching which of them it touches. */
export class Sampler {
  private readonly startMs = performance.now();
  private readonly tree: ProcessTree;
  private readonly tracker: PageTracker;
  private readonly clock: CpuClock;
  private countedCpu = 0;
  private paidSeconds = 0;
  private windows = 0;
  /** The most pages that were resident when a window started on steady memory. */
  private watchedPages = 0;

  constructor(
    root: number,
    private readonly options: SamplerOptions,
  ) {
    this.tree = new ProcessTree(root, options.proc);
    this.tracker = new PageTracker(options.codec, options.lineBytes);
    this.clock = new CpuClock(this.tree.list(), options.proc);
  }

  /** Since the start, to the millisecond. */
  get seconds(): number {
    return Math.round(performance.now() - this.startMs) / 1000;
  }

  /** Each sample comes with the pids that may not be read. */
  async *samples(): AsyncGenerator<[Sample2, denied: number[]]> {
    const { signal, proc, locator, method } = this.options;
    let window: UseWindow | undefined;
    let last:
      { layouts: Layouts; numbers: ReadonlyMap<string, number>; sample: Sample2 } | undefined;
    for (let processes; !signal.aborted && (processes = this.tree.list()).length > 0;) {
      const times = this.times(processes, window);
      const scan = new Scan(this.tracker, proc, locator);
      if (window) locator?.end();
      for (const process of processes) scan.read(process);
      scan.finish();
      const changes = { ...this.tracker.changes(), ...(!window && { touched: '' }) };
      const numbers = this.tracker.mappingNumbers;
      const sample = {
        ...times,
        processes: processes.length - scan.denied.length,
        ...changes,
        ...(window?.curves(scan.layouts, numbers) ?? NO_USE),
        hugePages: scan.hugePages,
      };
      const [pages, pagesBefore] = [scan.layouts, last?.layouts ?? new Map()].map(residentIn);
      last = { layouts: scan.layouts, numbers, sample };
      yield [sample, scan.denied];
      const readable = processes.filter(({ pid }) => !scan.denied.includes(pid));
      const watches = method !== 'none' && this.shouldWatch(pages!, pagesBefore!);
      if (watches) locator?.begin(readable.map(({ pid }) => pid));
      window = watches ? new UseWindow(readable, this.clock, this.options) : undefined;
      await (window ? this.watch(window, times.seconds) : this.wait(readable, times.seconds));
    }
    if (!last || method === 'none') return;
    // What the last window saw, though its pages can no longer be read.
    const use = window?.curves(last.layouts, last.numbers) ?? NO_USE;
    yield [{ ...last.sample, ...this.times([], window), ...NO_CHANGES, ...use }, []];
  }

  private times(processes: readonly LiveProcess[], window?: UseWindow) {
    const spent = this.clock.read(processes) - this.countedCpu;
    const cpuSeconds = lessCost(spent, window?.costSeconds ?? 0);
    const costSeconds = Math.max(0, Math.round(1e4 * (spent - cpuSeconds)) / 1e4);
    this.countedCpu = this.clock.seconds;
    this.paidSeconds += costSeconds;
    return { seconds: this.seconds, cpuSeconds, costSeconds };
  }

  /** The first window after the program has grown is the one that matters, whatever it costs. */
  private shouldWatch(pages: number, pagesBefore: number): boolean {
    const isSteady = Math.abs(pages - pagesBefore) <= MOST_DRIFT * pagesBefore;
    const isNews = isSteady && pages > NEW_SIZE * this.watchedPages;
    if (isNews) this.watchedPages = pages;
    return isNews || this.canAfford(0);
  }

  private canAfford(moreSeconds: number): boolean {
    const busy = Math.max(
      this.clock.seconds,
      LEAST_BUSY * this.seconds,
      this.options.intervalSeconds,
    );
    return this.paidSeconds + moreSeconds <= MOST_COST * busy;
  }

  private gapAfter(sampledAt: number): number {
    return Math.min(this.options.intervalSeconds, Math.max(FIRST_GAP_SECONDS, sampledAt));
  }

  /** Waits for the next sample, and keeps up with the CPU time in case the program ends first. */
  private async wait(processes: readonly LiveProcess[], sampledAt: number): Promise<void> {
    const { intervalSeconds, signal } = this.options;
    const due = sampledAt + this.gapAfter(sampledAt);
    do {
      await this.until(Math.min(due, this.seconds + intervalSeconds / LEAST_LOOKS_PER_INTERVAL));
      this.clock.read(processes);
    } while (!signal.aborted && this.seconds < due);
  }

  /** The same, with looks at the accessed bits that grow further apart. */
  private async watch(window: UseWindow, sampledAt: number): Promise<void> {
    const { intervalSeconds: interval, signal } = this.options;
    const [start, gap] = [this.seconds, this.gapAfter(sampledAt)];
    // Use is unseen while pages are read, so the watch lasts as long as that did, up to an interval.
    const earliest = Math.max(sampledAt + gap, start + Math.min(interval, start - sampledAt));
    const intervals = gap < interval ? 1 : WINDOWS[this.windows++ % WINDOWS.length]!;
    const [planned, latest] = [intervals, Math.max(...WINDOWS)].map(
      (count) => earliest + (count - 1) * interval,
    );
    for (let due = start + FIRST_LOOK_SECONDS, spent = 0; ;) {
      await this.until(this.seconds < planned! ? Math.min(due, planned!) : due);
      const before = process.cpuUsage();
      window.look();
      const { user, system } = process.cpuUsage(before);
      const now = this.seconds;
      // While the next window could not be afforded, this one may as well go on.
      const isDone = now >= planned! && (now >= latest! || this.canAfford(window.costSeconds));
      if (signal.aborted || isDone || (now >= earliest && window.drift > MOST_DRIFT)) return;
      spent += (user + system) / 1e6;
      const step = Math.min((LOOK_RATIO - 1) * (now - start), interval / LEAST_LOOKS_PER_INTERVAL);
      due = Math.max(now + step, start + (spent - LOOKING_ADVANCE * interval) / MOST_LOOKING);
    }
  }

  private async until(seconds: number): Promise<void> {
    const { signal } = this.options;
    await sleep(Math.max(1, 1000 * (seconds - this.seconds)), undefined, { signal }).catch(
      () => undefined,
    );
  }
}
