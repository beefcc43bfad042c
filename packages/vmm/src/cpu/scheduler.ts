import type { Registers } from '@mxtlab/hw-controller';
import type { Clock } from './clock.js';
import type { Pressure } from './pressure.js';
import type { Task } from './task.js';
import type { Spinners } from './spinners.js';
import { Timer } from './timer.js';

const TICK_SECONDS = 0.01;

/**
 * How far apart two processes on different CPUs run, and how long a slowed process runs before it
 * rests. A lone process runs on to the next event, up to a tick ahead of kswapd.
 */
export const SLICE_SECONDS = 250e-6;

/** The turns of a kswapd and a process that share a CPU: about Linux's shortest slice. */
const TURN_SECONDS = 1e-3;

export interface KernelThread {
  readonly awake: boolean;
  /** Works until the clock expires or it must wait. */
  run(): void;
}

/** Round robin over the CPUs. A process that is running at a tick goes to the back of the queue. */
export class Scheduler {
  readonly queue: Task[] = [];
  stallSeconds = 0;
  /** Set by a threshold interrupt, which stops every CPU. */
  interrupted = false;
  /** The process whose body is running, and SUR as it began. It is charged when it returns. */
  dispatched: Task | undefined;
  sectorsBefore = 0;
  private readonly tick = new Timer(TICK_SECONDS);
  private readonly lastCpu: number;
  private readonly cpuSeconds: Float64Array;
  private readonly running: (Task | undefined)[];
  private readonly runnable: Task[] = [];
  private runnableCount = 0;
  private workerLeads = false;
  private daemonCpu = 0;
  /** For each CPU: how much longer its kswapd has run than the processes that it shares it with. */
  private readonly kswapdLeads: Float64Array;

  constructor(
    cpus: number,
    private readonly clock: Clock,
    private readonly registers: Registers,
    private readonly spinners: Spinners,
    private readonly pressure: Pressure,
    /** Each node's kswapd, then any daemon. They take a CPU each from the last down, while there are any. */
    private readonly threads: readonly KernelThread[],
    /** Otherwise they run ahead of any process. */
    private readonly kswapdShares = false,
    /** zswap's. It takes the next CPU, and on one that it shares it goes first every other time. */
    private readonly worker?: KernelThread,
    /** The last of `threads`, if it is a daemon's. It leaves a CPU that a process needs for an idle one. */
    private readonly daemon?: KernelThread,
  ) {
    this.lastCpu = (cpus - 1) | 0;
    this.kswapdLeads = new Float64Array(cpus);
    this.cpuSeconds = new Float64Array(cpus);
    this.running = Array.from({ length: cpus }, () => undefined);
  }

  /** Whether no process has anything to do before it wakes from sleep. */
  isIdle(now: number): boolean {
    const { queue } = this;
    for (let index = 0; index < queue.length; index++) {
      const { state, asleepUntil } = queue[index]!;
      if (state === 'ready' ? asleepUntil <= now : state === 'awaiting-disk') return false;
    }
    return true;
  }

  wakeDiskWaiters(endedRequests: number): void {
    const { queue } = this;
    for (let index = 0; index < queue.length; index++) {
      const process = queue[index]!;
      if (process.state === 'awaiting-disk' && process.awaitedRequests <= endedRequests) {
        process.state = 'ready';
      }
    }
  }

  /** Interrupt handlers run on the last CPU, as kswapd does. */
  chargeHandlers(now: number, seconds: number): void {
    const { cpuSeconds, lastCpu } = this;
    cpuSeconds[lastCpu] = Math.max(cpuSeconds[lastCpu]!, now) + seconds;
  }

  /** Runs the CPUs from `now` to the clock's horizon, which what they do may bring closer. */
  run(now: number): void {
    const { clock, cpuSeconds, running, runnable, kswapdLeads, lastCpu } = this;
    if (this.tick.fires(now)) this.rotate();
    const stalled = this.findRunnable(now);
    const count = this.runnableCount;
    if (count > 0) clock.expireBy(this.tick.dueAt);
    if (count > 1 && lastCpu > 0) clock.expireBy(now + SLICE_SECONDS);
    if (this.daemon?.awake) this.placeDaemon();
    let next = 0;
    for (let cpu = 0; cpu <= lastCpu && !this.interrupted; cpu++) {
      clock.seconds = Math.max(cpuSeconds[cpu]!, now);
      running[cpu] = undefined;
      const shares = this.kswapdShares && next < count && this.hasAwakeThread;
      if (shares) clock.expireBy(now + TURN_SECONDS);
      const yields = shares && kswapdLeads[cpu]! > 0;
      const start = clock.seconds;
      if (!yields) this.runThreads(cpu);
      const middle = clock.seconds;
      while (next < count && !clock.expired) {
        const process = runnable[next++]!;
        if (process.busyUntil >= clock.horizon) continue;
        running[cpu] = process;
        this.dispatch(process);
      }
      if (shares) {
        const lead = kswapdLeads[cpu]! + (middle - start) - (clock.seconds - middle);
        kswapdLeads[cpu] = Math.max(-TURN_SECONDS, lead);
      } else if (this.kswapdShares) kswapdLeads[cpu] = 0;
      if (yields) this.runThreads(cpu);
      cpuSeconds[cpu] = clock.seconds;
    }
    if (stalled) this.stallSeconds += clock.horizon - now;
  }

  private get hasAwakeThread(): boolean {
    return this.threads.some(({ awake }) => awake) || this.worker?.awake === true;
  }

  private runThreads(cpu: number): void {
    const { threads, daemon, daemonCpu } = this;
    if (threads.length === 1 && this.worker === undefined) {
      if (cpu === this.lastCpu) threads[0]!.run();
      return;
    }
    const worker = cpu === this.cpuOf(threads.length) ? this.worker : undefined;
    if (worker?.awake && (this.workerLeads = !this.workerLeads)) worker.run();
    for (let index = 0; index < threads.length; index++) {
      const thread = threads[index]!;
      if (cpu === (thread === daemon ? daemonCpu : this.cpuOf(index))) thread.run();
    }
    if (worker?.awake) worker.run();
  }

  private cpuOf(thread: number): number {
    return Math.max(0, this.lastCpu - thread);
  }

  /** Processes take the first CPUs, so the idle ones beyond the daemon's are those of sleeping kswapds. */
  private placeDaemon(): void {
    const { threads, runnableCount } = this;
    let index = threads.length - 1;
    for (let other = index - 1; other >= 0 && this.cpuOf(index) < runnableCount; other--) {
      if (!threads[other]!.awake && this.cpuOf(other) >= runnableCount) index = other;
    }
    this.daemonCpu = this.cpuOf(index);
  }

  /** Lists who can run, looks ahead to when that changes, and says if the policy holds anyone up. */
  private findRunnable(now: number): boolean {
    const { clock, queue } = this;
    const spinning = this.spinners.startAt <= now;
    if (!spinning) clock.expireBy(this.spinners.startAt);
    let stalled = false;
    this.runnableCount = 0;
    for (let index = 0; index < queue.length; index++) {
      const process = queue[index]!;
      process.throttle.advanceTo(now);
      clock.expireBy(process.throttle.fallsAt);
      if (process.state !== 'ready') continue;
      if (process.asleepUntil > now) {
        clock.expireBy(process.asleepUntil);
      } else if (spinning || process.heldUntil > now) {
        stalled = true;
        if (!spinning) clock.expireBy(process.heldUntil);
      } else {
        this.runnable[this.runnableCount++] = process;
      }
    }
    return stalled;
  }

  private dispatch(process: Task): void {
    const { clock, registers } = this;
    const start = (clock.seconds = Math.max(clock.seconds, process.busyUntil));
    const slowed = process.throttle.speed < 1;
    if (slowed) clock.expireBy(start + SLICE_SECONDS - process.burstSeconds);
    this.pressure.noteDispatch(process, start);
    this.dispatched = process;
    this.sectorsBefore = registers.sur;
    process.body(process);
    this.dispatched = undefined;
    process.chargedSectors += registers.sur - this.sectorsBefore;
    process.busyUntil = clock.seconds;
    if (!slowed) return;
    process.burstSeconds += clock.seconds - start;
    if (process.burstSeconds < SLICE_SECONDS / 2) return;
    process.lastBurstSeconds = process.burstSeconds;
    process.lastBurstEnd = clock.seconds;
    process.burstSeconds = 0;
  }

  private rotate(): void {
    const { queue } = this;
    if (queue.length < 2) return;
    for (const process of this.running) {
      const index = process ? queue.indexOf(process) : -1;
      if (index < 0) continue;
      for (let at = index + 1; at < queue.length; at++) queue[at - 1] = queue[at]!;
      queue[queue.length - 1] = process!;
    }
  }
}
