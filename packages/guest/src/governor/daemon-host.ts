import type { Daemon, DaemonAccount, DaemonMemory, DaemonView, KernelView } from '@mxtlab/vmm';
import type { DaemonDecision, Report } from '../machine/mailbox.js';
import type { Counters } from './counters.js';
import { daemonViewOf, daemonMemoryOf } from './daemon-view.js';
import { QUANTUM_SECONDS } from './governor.js';

interface Parts {
  readonly daemon: Daemon;
  readonly view: KernelView;
  readonly counters: Counters;
}

/** Wakes a daemon on its period, gives its orders to the driver, and keeps account of them. */
export class DaemonHost {
  /** When it is next to wake. */
  dueAt: number;
  cpuSeconds = 0;
  reclaimedPages = 0;
  private ticks = 0;
  private orderedPages = 0;
  private readonly view: DaemonView;
  private readonly memory: DaemonMemory;
  /** What has been ordered and is not yet with the driver. */
  private waitingPages = 0;
  /** What is left of the order that the driver has, if it has one. */
  private leftPages: number | undefined;
  private counted = { allPages: 0, guardsPages: 0 };
  private guardsHaveHeld = false;
  private isTickNext = false;
  private startSeconds: number | undefined;

  constructor(private readonly parts: Parts) {
    this.dueAt = parts.daemon.periodSeconds;
    this.view = daemonViewOf(parts.view, parts.counters, this);
    this.memory = daemonMemoryOf(this);
  }

  get account(): DaemonAccount {
    const { ticks, cpuSeconds, orderedPages, reclaimedPages } = this;
    return { ticks, cpuSeconds, orderedPages, reclaimedPages, demotedPages: 0, promotedPages: 0 };
  }

  reclaim(pages: number): void {
    const wholePages = pages >= 1 ? Math.floor(Math.min(pages, this.view.machine.totalPages)) : 0;
    this.orderedPages += wholePages;
    this.waitingPages += wholePages;
  }

  /** Takes each report, once the counters and the view have. */
  hear(report: Report): void {
    const { daemon } = this.parts;
    const { seconds } = this.view;
    this.guardsHaveHeld ||= this.view.heldPages > 0;
    if (report.files.length > 0) this.count(report);
    // A report that was not asked for as a tick's has old counters. Another follows at once.
    if (seconds < this.dueAt || !this.isTickNext) return;
    const period = daemon.periodSeconds;
    const soonest = seconds + Math.max(0, QUANTUM_SECONDS - period);
    this.dueAt = (Math.floor(soonest / period + 1e-9) + 1) * period;
    if (report.hasOrder) return;
    this.ticks++;
    daemon.tick(this.view, this.memory);
  }

  /** `reportAt` is when the driver is next to report. */
  decide(reportAt: number): DaemonDecision {
    this.isTickNext = reportAt + QUANTUM_SECONDS >= this.dueAt;
    const isTickNext = this.isTickNext;
    if (this.leftPages !== undefined) return { orderedPages: 0, isTickNext };
    const orderedPages = Math.min(this.waitingPages, this.view.machine.totalPages);
    this.waitingPages = 0;
    if (orderedPages > 0) this.leftPages = orderedPages;
    return { orderedPages, isTickNext };
  }

  /**
   * Linux has one count for all reclaim through cgroups, which is also how pages are held. So while
   * some are held, the daemon's part is an estimate, and is taken to be no more than it ordered.
   */
  private count({ hasOrder, orderSeconds, reclaimedPages: guardsPages }: Report): void {
    const allPages = this.parts.counters.cgroupReclaimedPages;
    const { counted, leftPages } = this;
    if (leftPages !== undefined) {
      const gained = allPages - counted.allPages - (guardsPages - counted.guardsPages);
      const pages = Math.max(0, Math.min(gained, this.guardsHaveHeld ? leftPages : Infinity));
      this.reclaimedPages += pages;
      this.leftPages = hasOrder ? leftPages - pages : undefined;
    }
    this.counted = { allPages, guardsPages };
    this.guardsHaveHeld = this.view.heldPages > 0;
    this.cpuSeconds = orderSeconds - (this.startSeconds ??= orderSeconds);
  }
}
