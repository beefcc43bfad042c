import type { Deciders, KernelView, MachineFacts, WatermarkDecision } from '@mxtlab/vmm';
import type { Decision, Report } from '../machine/mailbox.js';
import type { FreePages } from '../watcher/free-pages.js';
import type { Counters, Watermarks } from './counters.js';
import type { Process } from './process.js';
import { type Sources, viewOf } from './view.js';

/** The time between two reports, and the most while a policy that polls seldom has nothing to do. */
const REPORT_SECONDS = 0.01;
const CALM_SECONDS = 0.1;

/** The shortest turn of a slowed process, and the shortest wait for a look. */
export const QUANTUM_SECONDS = 0.001;

export interface Governed {
  readonly policy: Deciders;
  readonly machine: MachineFacts;
  readonly watermarks: Watermarks;
  readonly controller: { readonly utilization: number };
  readonly counters: Counters;
  readonly table: { readonly living: readonly Process[] };
  /** Absent with no controller. */
  readonly freePages?: Pick<FreePages, 'unzeroedPages' | 'limit'>;
  /** When a daemon is next to wake. */
  tickAt?(): number | undefined;
  note(text: string): void;
}

/** Consults the policy, by polling and on the threshold interrupts, and puts its answers to the driver. */
export class Governor implements Sources {
  readonly view: KernelView;
  readonly counters: Counters;
  seconds = 0;
  freePages = 0;
  heldPages = 0;
  incomingPages = 0;
  stallSeconds = 0;
  /** The longest from when the policy fell due until the stop that it asked for held. */
  stallDelaySeconds: number | undefined;
  /** When the driver first stopped a process for the stall that is in force, if it has. */
  stoppedSince = Infinity;
  /** Whether an allocation has been made to wait. */
  hasLimited = false;
  private watermark: WatermarkDecision = { heldPages: 0 };
  private spins = false;
  private stopsAll = false;
  private reportedAt = 0;
  private pollAt = 0;
  private secondAt = 0;
  private interruptedAt: number | undefined;
  /** When the latest answer fell due, until the next report. */
  private dueAt: number | undefined;
  private levelsPassed = 0;
  private allocatedPages = 0;

  constructor(private readonly parts: Governed) {
    this.counters = parts.counters;
    this.view = viewOf(parts.machine, this);
  }

  get utilization(): number {
    return this.parts.controller.utilization;
  }
  get unzeroedPages(): number {
    return this.parts.freePages?.unzeroedPages ?? 0;
  }
  get processes(): readonly Process[] {
    return this.parts.table.living;
  }
  note(text: string): void {
    this.parts.note(text);
  }

  /** When the driver must next report. */
  get reportAt(): number {
    const slows = this.processes.some(({ speed }) => speed > 0 && speed < 1);
    const period = slows ? QUANTUM_SECONDS : this.reportSeconds;
    // A report just before a poll or a tick would serve no purpose.
    const usual = this.reportedAt + period;
    const pollAt = this.isPolling ? this.pollAt : Infinity;
    const dueAt = Math.min(pollAt, this.parts.tickAt?.() ?? Infinity);
    return Math.min(this.interruptedAt ?? Infinity, dueAt < usual + period / 2 ? dueAt : usual);
  }

  /** When to look at memory again, should the driver not have reported by then. */
  get lookAt(): number {
    const level = this.stopsAll ? undefined : this.levels[this.levelsPassed];
    const wait = Math.min(2 * this.reportSeconds, this.secondsUntil(level ?? Infinity));
    return this.seconds + Math.max(QUANTUM_SECONDS, wait);
  }

  /** After each look at memory. */
  advanceTo(seconds: number): void {
    if (this.stopsAll || this.processes.some(({ isStopped }) => isStopped)) {
      this.stallSeconds += seconds - this.seconds;
    }
    this.seconds = seconds;
    const passed = this.levels.filter((level) => this.utilization > level).length;
    if (passed > this.levelsPassed) this.interruptedAt ??= seconds;
    this.levelsPassed = passed;
  }

  answer({ freePages, jobPages }: Report): Decision {
    const { seconds } = this;
    const { watermarks, policy } = this.parts;
    this.freePages = freePages;
    const isNewSecond = seconds >= this.secondAt;
    const dueAt = Math.min(
      this.interruptedAt ?? Infinity,
      this.isPolling ? this.pollAt : this.secondAt,
    );
    this.dueAt = dueAt <= seconds ? dueAt : undefined;
    if (this.dueAt !== undefined) this.consult();
    const after = (period: number) => (Math.floor(seconds / period + 1e-9) + 1) * period;
    this.pollAt = after(policy.wake.pollSeconds);
    this.secondAt = after(1);
    this.interruptedAt = undefined;
    this.takeTurns(seconds - this.reportedAt);
    this.reportedAt = seconds;

    const { heldPages, watermark } = this;
    const stops = { stopsAll: this.stopsAll, stopped: this.stoppedAlone() };
    if (heldPages === 0) {
      return { wakes: false, wakePages: 0, goalPages: 0, limitPages: undefined, ...stops };
    }
    const hasAllocated = this.counters.allocatedPages > this.allocatedPages && !this.stopsAll;
    this.allocatedPages = this.counters.allocatedPages;
    const sparePages = freePages - watermarks.minPages - heldPages;
    const limits = watermark.limitAllocation !== false;
    this.hasLimited ||= limits && hasAllocated && sparePages < 0;
    return {
      wakes: isNewSecond || (this.dueAt !== undefined && watermark.wakeKswapd === true),
      wakePages: hasAllocated ? watermarks.lowPages + heldPages : 0,
      goalPages: watermarks.highPages + heldPages,
      limitPages: limits ? Math.max(1, jobPages + sparePages) : undefined,
      ...stops,
    };
  }

  /** The driver has stopped a process. */
  stoppedAt(seconds: number): void {
    this.stoppedSince = Math.min(this.stoppedSince, seconds);
    if (this.dueAt === undefined) return;
    this.stallDelaySeconds = Math.max(this.stallDelaySeconds ?? 0, seconds - this.dueAt);
  }

  private get levels(): number[] {
    return Object.values(this.parts.policy.wake.interrupts ?? {}).sort((a, b) => a - b);
  }

  private get isInForce(): boolean {
    return this.heldPages > 0 || this.spins || this.processes.some(({ speed }) => speed < 1);
  }

  private get isPolling(): boolean {
    return !this.parts.policy.wake.interrupts || this.isInForce || this.levelsPassed > 0;
  }

  private get reportSeconds(): number {
    const { policy, machine } = this.parts;
    if (this.isInForce || machine.physicalBytes === 0) return REPORT_SECONDS;
    const safeSeconds = this.secondsUntil(machine.exhaustionUtilization);
    return Math.max(REPORT_SECONDS, Math.min(CALM_SECONDS, policy.wake.pollSeconds, safeSeconds));
  }

  /** How long the fastest stores would take to bring utilization there. */
  private secondsUntil(utilization: number): number {
    const { physicalBytes, maxWriteBytesPerSecond } = this.parts.machine;
    if (utilization === Infinity) return Infinity;
    return ((utilization - this.utilization) * physicalBytes) / maxWriteBytesPerSecond;
  }

  private consult(): void {
    const { view } = this;
    const { policy, machine, freePages } = this.parts;
    const watermark = (this.watermark = policy.watermark(view));
    const { backlogPages, sweep } = policy.zeroing(view);
    const mostHeld = machine.totalPages - machine.bootHighPages;
    this.heldPages = Math.min(mostHeld, Math.max(0, Math.ceil(watermark.heldPages)));
    const clearsHeld = watermark.clearHeld === true && this.heldPages > 0;
    const unheldPages = clearsHeld ? Math.max(0, this.freePages - this.heldPages) : Infinity;
    freePages?.limit(Math.min(backlogPages, unheldPages), sweep ? 0 : unheldPages);
    const { spin = false, speed } = policy.stall(view);
    this.spins = spin;
    for (const [at, process] of this.processes.entries()) {
      process.speed = speed ? Math.min(1, Math.max(0, speed(view.processes[at]!))) : 1;
    }
    if (!spin && this.processes.every((each) => each.speed === 1)) this.stoppedSince = Infinity;
  }

  /** A slowed process runs and stands still by turns, so that it has its share of the time. */
  private takeTurns(passedSeconds: number): void {
    const { processes } = this;
    this.stopsAll =
      this.spins || (processes.length > 0 && processes.every(({ speed }) => speed === 0));
    for (const process of processes) {
      const { speed, isStopped, creditSeconds } = process;
      const earned = passedSeconds * (speed - (isStopped ? 0 : 1));
      const bounded = Math.max(
        -2 * QUANTUM_SECONDS,
        Math.min(2 * QUANTUM_SECONDS, creditSeconds + earned),
      );
      process.creditSeconds = speed < 1 ? bounded : 0;
      process.stop(this.stopsAll || speed === 0 || process.creditSeconds < 0);
    }
  }

  private stoppedAlone(): number[] {
    if (this.stopsAll) return [];
    return this.processes.filter(({ isStopped }) => isStopped).map(({ reading }) => reading.id);
  }
}
