import { WaitWindow } from '@mxtlab/vmm';

/** One process in one report. */
export interface Reading {
  readonly id: number;
  readonly parent: number;
  readonly name: string;
  readonly state: string;
  readonly majorFaults: number;
  readonly residentPages: number;
  readonly cpuSeconds: number;
}

/** Places in `/proc/PID/stat`, from the field after the name. proc_pid_stat(5) numbers that 3. */
const FIELD = {
  state: 0,
  parent: 1,
  majorFaults: 9,
  userTicks: 11,
  systemTicks: 12,
  threads: 17,
  resident: 21,
};
const TICKS_PER_SECOND = 100;

/** `undefined` if the process has ended. Its name may hold anything, brackets and spaces too. */
export function readingOf(stat: string, schedstat: string): Reading | undefined {
  const nameEnd = stat.lastIndexOf(')');
  const fields = stat.slice(nameEnd + 2).split(' ');
  const field = (name: keyof typeof FIELD) => Number(fields[FIELD[name]]);
  const isAlone = field('threads') <= 1;
  if (nameEnd < 0 || (isAlone && /^[ZX]/.test(fields[FIELD.state]!))) return undefined;
  // schedstat is exact, but has only the first thread's time.
  const tickSeconds = isAlone ? 0 : (field('userTicks') + field('systemTicks')) / TICKS_PER_SECOND;
  return {
    id: parseInt(stat),
    parent: field('parent'),
    name: stat.slice(stat.indexOf('(') + 1, nameEnd),
    state: fields[FIELD.state]!,
    majorFaults: field('majorFaults'),
    residentPages: field('resident'),
    cpuSeconds: Math.max(tickSeconds, (parseInt(schedstat) || 0) / 1e9),
  };
}

/** How one process has fared, as far as reports every 10 ms can tell. */
export class Process {
  /** The share of time that the policy gives it. */
  speed = 1;
  /** Whether the driver has it stopped. */
  isStopped = false;
  /** The time that it may still run at its speed. */
  creditSeconds = 0;
  chargedBytes = 0;
  asleepSince: number | undefined;
  /** Its CPU time between the latest two reports. */
  ranSeconds = 0;
  livedSeconds = 0;
  waitedSeconds = 0;
  longestPauseSeconds = 0;
  /** For how long it has wanted to run and got nowhere. */
  pauseSeconds = 0;
  readonly waits = new WaitWindow();
  private wasStopped = false;

  constructor(
    public reading: Reading,
    private seenAt: number,
  ) {}

  stop(isStopped: boolean): void {
    this.isStopped = isStopped;
    this.wasStopped ||= isStopped;
  }

  update(reading: Reading, now: number, hasChild: boolean): void {
    const passed = now - this.seenAt;
    const cpuSeconds = Math.max(reading.cpuSeconds, this.reading.cpuSeconds);
    this.ranSeconds = cpuSeconds - this.reading.cpuSeconds;
    // A frozen process shows as asleep. One that slept at either report may have done so between them.
    const isAwake = ({ state }: Reading) => state === 'R' || state === 'D';
    const awaitsChild = hasChild && this.asleepSince !== undefined;
    const wanted = (this.wasStopped && !awaitsChild) || (isAwake(this.reading) && isAwake(reading));
    const waited = wanted ? Math.max(0, passed - this.ranSeconds) : 0;
    this.waits.add(now - waited, now);
    this.waitedSeconds += waited;
    this.livedSeconds += passed;
    // Being frozen takes a little CPU time, which is no progress.
    const isHeldUp = wanted && (this.ranSeconds === 0 || (this.isStopped && this.speed === 0));
    this.pauseSeconds = isHeldUp ? this.pauseSeconds + waited : 0;
    this.longestPauseSeconds = Math.max(this.longestPauseSeconds, this.pauseSeconds);
    if (!this.isStopped)
      this.asleepSince = isAwake(reading) ? undefined : (this.asleepSince ?? now);
    this.reading = { ...reading, cpuSeconds };
    this.wasStopped = this.isStopped;
    this.seenAt = now;
  }
}
