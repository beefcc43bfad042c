import type { Codec } from '@mxtlab/compressor';
import { Gauges } from '../live/gauges.js';
import type { LiveProcess, ProcessGroup } from '../live/process-tree.js';
import type { Sample3 } from '../recording/format.js';
import type { Watcher } from './choose-method.js';
import { PageTracker } from './page-tracker.js';
import { pooled } from './pooling.js';
import { type Findings, SampleQueue } from './sample-queue.js';
import { Scan } from './scan.js';
import { GAUGE_SECONDS, Schedule } from './schedule.js';
import type { Survey } from './touch-counts.js';
import { lessCost, UseWindow } from './use-window.js';

/** So many pages take seconds to compress. */
const MANY_PAGES = 32_768;

export interface SamplerOptions extends Watcher {
  readonly codec: Codec;
  readonly lineBytes: number;
  readonly intervalSeconds: number;
  readonly proc: string;
  readonly signal: AbortSignal;
  /** Hears of the processes that may not be read, and of how many others there are. */
  readonly onDenied?: (pids: readonly number[], others: number) => void;
  /** Hears how many pages are left to compress at the end, if they are many. */
  readonly onLate?: (pages: number) => void;
}

const toTenthMilliseconds = (seconds: number): number => Math.round(1e4 * seconds) / 1e4;

/** Takes turns at reading some processes' pages and at watching which of them they touch. */
export class Sampler {
  private readonly gauges: Gauges;
  private readonly schedule: Schedule;
  private readonly tracker: PageTracker;
  private readonly queue: SampleQueue;
  private windows: readonly UseWindow[] = [];
  /** The mappings at the last sample that saw most of them. */
  private known?: { survey: Survey; numbers: ReadonlyMap<string, number> };
  private counts = { processes: 0, hugePages: 0, unmappedPages: 0 };
  private countedCpu = 0;
  private mostRead = 0;
  private mostUnread = 0;

  constructor(
    group: ProcessGroup,
    private readonly options: SamplerOptions,
  ) {
    const { proc, codec, lineBytes, intervalSeconds, signal } = options;
    this.gauges = new Gauges(group, proc);
    this.tracker = new PageTracker(codec, lineBytes);
    this.queue = new SampleQueue(this.tracker.backlog);
    this.schedule = new Schedule(this.gauges, this.tracker.backlog, intervalSeconds, signal);
  }

  async *samples(): AsyncGenerator<Sample3> {
    const { gauges, schedule, queue, options } = this;
    const { method, locator, signal } = options;
    while (!signal.aborted && gauges.list().length > 0) {
      if (this.hasLostMost()) queue.add(this.closeWindows());
      yield* queue.take();
      const readable = this.sample(gauges.processes);
      yield* queue.take();
      if (method === 'none' || !schedule.shouldWatch()) await schedule.wait();
      else {
        locator?.begin(readable.map(({ pid }) => pid));
        // Clearing the accessed bits again would hide touches from a locator.
        const open = () => new UseWindow(readable, gauges.clock, options);
        this.windows = await schedule.watch(open, !locator);
      }
    }
    gauges.list();
    const unreadPages = Math.max(this.mostUnread, gauges.peakPages - this.mostRead);
    if (this.known) queue.add({ ...this.closeWindows(), unreadPages });
    const { added, done } = this.tracker.backlog;
    if (added - done > MANY_PAGES) options.onLate?.(added - done);
    yield* queue.take(true);
  }

  /** Whether processes that have ended since the last sample held most of its memory. */
  private hasLostMost(): boolean {
    const alive = new Set(this.gauges.processes.map(({ identity }) => identity));
    let balance = 0;
    for (const [identity, mappings] of this.known?.survey.layouts ?? []) {
      for (const { residentPages } of mappings)
        balance += alive.has(identity) ? residentPages : -residentPages;
    }
    return balance < 0;
  }

  /** A sample of what the windows saw alone, for pages that can no longer be read. */
  private closeWindows(): Findings {
    return { ...this.times(), ...this.counts, ...this.use() };
  }

  /** Gives the processes that could be read. */
  private sample(processes: readonly LiveProcess[]): LiveProcess[] {
    const { tracker, gauges, schedule, options } = this;
    const [times, wasWatched] = [this.times(), this.windows.length > 0];
    if (wasWatched) options.locator?.end();
    const scan = new Scan(tracker, options.proc, options);
    let [due, pages] = [schedule.seconds + GAUGE_SECONDS, gauges.pages];
    const meanwhile = (): void => {
      if (schedule.seconds < due) return;
      gauges.read();
      [due, pages] = [schedule.seconds + GAUGE_SECONDS, Math.max(pages, gauges.pages)];
    };
    for (const process of processes) scan.read(process, meanwhile);
    scan.finish();
    const { denied, layouts, overlaps, newPages, hugePages, unmappedPages } = scan;
    const readable = processes.filter(({ pid }) => !denied.includes(pid));
    if (denied.length > 0) options.onDenied?.(denied, readable.length);
    const changes = tracker.endSample();
    const isWhole = !scan.wasCutShort || !this.known;
    if (isWhole) this.known = { survey: { layouts, overlaps }, numbers: tracker.mappingNumbers };
    this.mostRead = Math.max(this.mostRead, Math.min(scan.pagesRead, pages), tracker.pages);
    this.mostUnread = Math.max(this.mostUnread, scan.unreadPages);
    this.counts = { processes: readable.length, hugePages, unmappedPages };
    const findings = { ...times, ...this.counts, ...this.use(isWhole ? newPages : undefined) };
    this.queue.add(findings, () => ({ ...changes(), ...(!wasWatched && { touched: '' }) }));
    return readable;
  }

  /** Takes what the windows saw. */
  private use(newPages?: Survey['newPages']) {
    const { windows, known } = this;
    this.windows = [];
    const curves = windows.map((it) => it.curves({ ...known!.survey, newPages }, known!.numbers));
    const watchedSeconds = toTenthMilliseconds(windows.reduce((sum, it) => sum + it.seconds, 0));
    return { ...pooled(curves), watchedSeconds, depths: { anonymous: [], files: [] } };
  }

  private times(): Pick<Sample3, 'seconds' | 'cpuSeconds' | 'costSeconds'> {
    const spent = this.gauges.cpuSeconds - this.countedCpu;
    const cost = this.windows.reduce((sum, { costSeconds }) => sum + costSeconds, 0);
    const cpuSeconds = lessCost(spent, cost);
    const costSeconds = Math.max(0, toTenthMilliseconds(spent - cpuSeconds));
    this.countedCpu += spent;
    this.schedule.paidSeconds += costSeconds;
    return { seconds: this.schedule.startSample(), cpuSeconds, costSeconds };
  }
}
