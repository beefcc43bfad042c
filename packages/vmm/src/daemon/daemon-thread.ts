import type { Clock } from '../cpu/clock.js';
import { type KernelThread, SLICE_SECONDS } from '../cpu/scheduler.js';
import { Timer } from '../cpu/timer.js';
import type { Node } from '../paging/node.js';
import type { Pager } from '../paging/pager.js';
import type { Disk } from '../swap/disk.js';
import type { Orders } from './orders.js';

interface Parts {
  readonly periodSeconds: number;
  readonly clock: Clock;
  readonly disk: Disk;
  readonly pager: Pager;
  readonly nodes: readonly Node[];
  readonly orders: Orders;
}

/** A daemon's use of its CPU: it pays for a tick's looks, carries out its orders, and sleeps. */
export class DaemonThread implements KernelThread {
  awake = false;
  ticks = 0;
  /** What it still owes is included. */
  cpuSeconds = 0;
  private owedSeconds = 0;
  /** The number of the latest write that it asked the disk for. */
  private lastWrite = 0;
  private readonly timer: Timer;

  constructor(private readonly parts: Parts) {
    this.timer = new Timer(parts.periodSeconds);
    this.timer.fires(0);
  }

  /** Says whether a tick is due, which the caller must then make. */
  wakes(now: number): boolean {
    if (this.awake || !this.timer.fires(now)) return false;
    this.ticks++;
    return (this.awake = true);
  }

  /** While it works, a process on another CPU may run only a little ahead of it. */
  nextEvent(now: number): number {
    if (!this.awake) return this.timer.dueAt;
    return this.owedSeconds > 0 || this.canGoOn ? now + SLICE_SECONDS : this.parts.disk.dueAt;
  }

  owe(seconds: number): void {
    this.owedSeconds += seconds;
    this.cpuSeconds += seconds;
  }

  run(): void {
    const { clock, disk, nodes, orders } = this.parts;
    if (!this.awake || clock.expired) return;
    const paidSeconds = Math.min(this.owedSeconds, clock.horizon - clock.seconds);
    this.owedSeconds -= paidSeconds;
    const start = (clock.seconds += paidSeconds);
    if (this.owedSeconds > 0) return;
    // Linux would leave these for the next reclaim, which on a machine with room never comes.
    for (const { reclaimer } of nodes) while (reclaimer.freeWrittenPage());
    const { submittedRequests } = disk;
    while (!clock.expired && this.canGoOn) orders.carryOutOne();
    if (disk.submittedRequests > submittedRequests) this.lastWrite = disk.submittedRequests;
    this.cpuSeconds += clock.seconds - start;
    if (!orders.isEmpty || disk.endedRequests < this.lastWrite) return;
    this.awake = false;
    this.timer.fires(clock.seconds);
    clock.expireBy(this.timer.dueAt);
  }

  /** Half of the disk's queue is left for reclaim that someone waits for. */
  private get canGoOn(): boolean {
    const { disk, pager, orders } = this.parts;
    return !orders.isEmpty && 2 * pager.queueRoom > disk.queuePages;
  }
}
