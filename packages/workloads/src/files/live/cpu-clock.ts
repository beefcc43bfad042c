import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { type LiveProcess, readStat } from './process-tree.js';
import { isDenied, isGone } from './resident-pages.js';

/** `stat` counts in these on every architecture that Node runs on. */
const TICKS_PER_SECOND = 100;
/** With more, reading each thread's finer clock would take longer than it gains. */
const MOST_THREADS = 32;

/** The CPU time of the processes that it is shown, user and system together. */
export class CpuClock {
  seconds = 0;
  private readonly known = new Map<string, number>();
  private readonly isFine: boolean;

  /** What `running` have used so far does not count. */
  constructor(
    running: readonly LiveProcess[],
    private readonly proc: string,
  ) {
    this.isFine = existsSync(`${proc}/self/schedstat`);
    this.read(running);
    this.seconds = 0;
  }

  read(processes: readonly LiveProcess[]): number {
    for (const { pid, identity } of processes) {
      try {
        const before = this.known.get(identity) ?? 0;
        const now = Math.max(before, this.secondsOf(pid));
        this.known.set(identity, now);
        this.seconds += now - before;
      } catch (error) {
        if (!isGone(error) && !isDenied(error)) throw error;
      }
    }
    return this.seconds;
  }

  /** `schedstat` is finer, but forgets the threads that have ended. */
  private secondsOf(pid: number): number {
    const field = readStat(pid, this.proc);
    const coarse = (Number(field(14)) + Number(field(15))) / TICKS_PER_SECOND;
    if (!this.isFine || Number(field(20)) > MOST_THREADS) return coarse;
    const tasks = `${this.proc}/${pid}/task`;
    const nanoseconds = readdirSync(tasks).reduce(
      (sum, id) => sum + parseInt(readFileSync(`${tasks}/${id}/schedstat`, 'latin1'), 10),
      0,
    );
    return Math.max(coarse, nanoseconds / 1e9);
  }
}
