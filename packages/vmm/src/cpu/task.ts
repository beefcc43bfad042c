import type { Process, ProcessAccount, ProcessBody, Space } from '../contract/handles.js';
import type { Clock } from './clock.js';
import { Throttle } from './throttle.js';
import { WaitWindow } from './wait-window.js';

/** The kernel's record of a process. */
export class Task<S extends Space = Space> implements Process {
  state: Process['state'] = 'ready';
  /** While it awaits the disk: how many requests must have ended. */
  awaitedRequests = 0;
  asleepUntil: number;
  private fellAsleepAt = 0;
  /** How far its own CPU has run ahead. It cannot start on another before then. */
  busyUntil = 0;
  /** Pages that it must reclaim itself before its next allocation, or -1 if it is not in debt. */
  owedPages = -1;
  /** It was stopped in reclaim, or waits for a page of its working set. */
  waitsForMemory = false;

  /** The stall strategy's share of time, enforced by a rest after each burst of running. */
  readonly throttle = new Throttle();
  burstSeconds = 0;
  lastBurstSeconds = 0;
  lastBurstEnd = 0;

  readonly startSeconds: number;
  cpuSeconds = 0;
  sleepSeconds = 0;
  /** When it last got anywhere, or will next want to. */
  progressAt: number;
  longestPauseSeconds = 0;
  private readonly waits = new WaitWindow();
  chargedSectors = 0;
  majorFaults = 0;
  /** Those of them that were a `read` or a `write` of a file. */
  fileMisses = 0;

  constructor(
    readonly id: number,
    readonly space: S,
    readonly body: ProcessBody,
    readonly background: boolean,
    readonly parent: Task | undefined,
    private readonly clock: Clock,
  ) {
    this.startSeconds = this.asleepUntil = this.progressAt = clock.seconds;
  }

  /** When the stall strategy next lets it run. */
  get heldUntil(): number {
    const { speed } = this.throttle;
    if (speed === 1) return 0;
    if (speed === 0) return Infinity;
    return this.lastBurstEnd + this.lastBurstSeconds * (1 / speed - 1);
  }

  get asleepSince(): number | undefined {
    if (this.state === 'awaiting-child') return this.progressAt;
    return this.asleepUntil > this.clock.seconds ? this.fellAsleepAt : undefined;
  }

  work(seconds: number): void {
    const { clock } = this;
    const pause = clock.seconds - this.progressAt;
    if (pause > 0) {
      this.waits.add(this.progressAt, clock.seconds);
      if (pause > this.longestPauseSeconds) this.longestPauseSeconds = pause;
    }
    this.cpuSeconds += seconds;
    this.progressAt = clock.seconds += seconds;
  }

  /** The times are added one by one, so that they round as they would in calls of `work`. */
  workThrough(times: Float64Array, count: number): void {
    const { clock } = this;
    if (clock.seconds > this.progressAt) this.work(0);
    let { cpuSeconds } = this;
    let { seconds } = clock;
    for (let at = 0; at < count; at++) {
      cpuSeconds += times[at]!;
      seconds += times[at]!;
    }
    this.cpuSeconds = cpuSeconds;
    this.progressAt = clock.seconds = seconds;
  }

  workEvenly(time: number, count: number): void {
    const { clock } = this;
    if (clock.seconds > this.progressAt) this.work(0);
    let { cpuSeconds } = this;
    let { seconds } = clock;
    for (let at = 0; at < count; at++) {
      cpuSeconds += time;
      seconds += time;
    }
    this.cpuSeconds = cpuSeconds;
    this.progressAt = clock.seconds = seconds;
  }

  sleep(seconds: number): void {
    this.work(0);
    this.sleepSeconds += seconds;
    this.fellAsleepAt = this.clock.seconds;
    this.asleepUntil = this.progressAt = this.clock.seconds + seconds;
    this.clock.expireBy(this.asleepUntil);
  }

  account(): ProcessAccount {
    const { seconds } = this.clock;
    const idleSeconds = Math.max(0, seconds - this.progressAt);
    const forChild = this.state === 'awaiting-child';
    const pause = forChild ? 0 : idleSeconds;
    return {
      livedSeconds: Math.max(this.asleepUntil, seconds) - this.startSeconds,
      ownSeconds: this.cpuSeconds + (this.sleepSeconds + (forChild ? idleSeconds : 0)),
      longestPauseSeconds: Math.max(this.longestPauseSeconds, pause),
      leastProgress: this.waits.leastProgressWith(seconds - pause, seconds),
      majorFaults: this.majorFaults - this.fileMisses,
    };
  }

  /** Ends the wait for a child, which counts as sleep. */
  resume(): void {
    this.state = 'ready';
    this.sleepSeconds += this.clock.seconds - this.progressAt;
    this.asleepUntil = this.progressAt = this.clock.seconds;
  }

  /** Gives `false`, for a caller to pass on: the process cannot go ahead now. */
  awaitDisk(requests: number): false {
    this.state = 'awaiting-disk';
    this.awaitedRequests = requests;
    return false;
  }
}
