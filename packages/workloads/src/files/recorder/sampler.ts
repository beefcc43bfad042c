import type { Codec } from '@mxtlab/compressor';
import { Gauges } from '../live/gauges.js';
import type { LiveProcess } from '../live/process-tree.js';
import type { Watcher } from './choose-method.js';
import type { Sample2 } from '../recording/format.js';
import { PageTracker } from './page-tracker.js';
import { Scan } from './scan.js';
import { Schedule } from './schedule.js';
import { type Layouts, lessCost, UseWindow } from './use-window.js';

/** A program can end while it is read, so its gauges are read this often meanwhile. */
const GAUGE_SECONDS = 0.1;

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
  private readonly gauges: Gauges;
  private readonly schedule: Schedule;
  private readonly tracker: PageTracker;
  private window?: UseWindow;
  /** The mappings at the last sample that saw most of them. */
  private known?: { layouts: Layouts; numbers: ReadonlyMap<string, number> };
  private countedCpu = 0;
  private mostRead = 0;

  constructor(
    root: number,
    private readonly options: SamplerOptions,
  ) {
    this.gauges = new Gauges(root, options.proc);
    this.schedule = new Schedule(this.gauges, options.intervalSeconds, options.signal);
    this.tracker = new PageTracker(options.codec, options.lineBytes);
  }

  get seconds(): number {
    return this.schedule.seconds;
  }

  /** Each sample comes with the pids that may not be read. */
  async *samples(): AsyncGenerator<[Sample2, denied: number[]]> {
    const { gauges, schedule, options } = this;
    let last: Sample2 | undefined;
    while (!options.signal.aborted && gauges.list().length > 0) {
      if (last && this.hasLostMost()) yield [this.closeWindow(last), []];
      const [sample, denied] = this.sample(gauges.processes);
      yield [(last = sample), denied];
      const readable = gauges.processes.filter(({ pid }) => !denied.includes(pid));
      const watches = options.method !== 'none' && schedule.shouldWatch();
      if (watches) options.locator?.begin(readable.map(({ pid }) => pid));
      this.window = watches ? new UseWindow(readable, gauges.clock, options) : undefined;
      await (this.window ? schedule.watch(this.window) : schedule.wait());
    }
    if (!last || options.method === 'none') return;
    const unreadPages = Math.max(0, gauges.peakPages - this.mostRead);
    yield [{ ...this.closeWindow(last), unreadPages }, []];
  }

  /** Whether processes that have ended since the last sample held most of its memory. */
  private hasLostMost(): boolean {
    const alive = new Set(this.gauges.processes.map(({ identity }) => identity));
    let balance = 0;
    for (const [identity, mappings] of this.known?.layouts ?? []) {
      for (const { residentPages } of mappings)
        balance += alive.has(identity) ? residentPages : -residentPages;
    }
    return balance < 0;
  }

  /** A sample of what the window saw alone, for pages that can no longer be read. */
  private closeWindow(last: Sample2): Sample2 {
    const sample = { ...last, ...this.times(), ...NO_CHANGES, ...this.curves() };
    this.window = undefined;
    return sample;
  }

  private sample(processes: readonly LiveProcess[]): [Sample2, denied: number[]] {
    const { tracker, window, options } = this;
    const times = this.times();
    if (window) options.locator?.end();
    const scan = new Scan(tracker, options.proc, options.locator);
    let due = this.seconds + GAUGE_SECONDS;
    const meanwhile = (): void => {
      if (this.seconds < due) return;
      this.gauges.read();
      due = this.seconds + GAUGE_SECONDS;
    };
    for (const process of processes) scan.read(process, meanwhile);
    scan.finish();
    const changes = { ...tracker.changes(), ...(!window && { touched: '' }) };
    if (!scan.wasCutShort || !this.known)
      this.known = { layouts: scan.layouts, numbers: tracker.mappingNumbers };
    this.mostRead = Math.max(this.mostRead, scan.pagesRead);
    const counts = { processes: processes.length - scan.denied.length, hugePages: scan.hugePages };
    return [{ ...times, ...counts, ...changes, ...this.curves() }, scan.denied];
  }

  private curves(): Pick<Sample2, 'looks' | 'used'> {
    const { window, known } = this;
    return window && known ? window.curves(known.layouts, known.numbers) : NO_USE;
  }

  private times(): Pick<Sample2, 'seconds' | 'cpuSeconds' | 'costSeconds'> {
    const spent = this.gauges.clock.seconds - this.countedCpu;
    const cpuSeconds = lessCost(spent, this.window?.costSeconds ?? 0);
    const costSeconds = Math.max(0, Math.round(1e4 * (spent - cpuSeconds)) / 1e4);
    this.countedCpu = this.gauges.clock.seconds;
    this.schedule.paidSeconds += costSeconds;
    return { seconds: this.schedule.startSample(), cpuSeconds, costSeconds };
  }
}
