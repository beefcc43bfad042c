import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { ifReadable } from './access-errors.js';
import { type LiveProcess, readStat } from './process-tree.js';

/** `stat` counts in these on every architecture that Node runs on. */
const TICKS_PER_SECOND = 100;
/** With more, reading each thread's finer clock would take longer than it gains. */
const MOST_THREADS = 32;

interface Times {
  readonly own: number;
  /** Of the children that it has waited for, and of theirs. */
  readonly children: number;
}

const secondsIn = (field: (number: number) => string, first: number): number =>
  (Number(field(first)) + Number(field(first + 1))) / TICKS_PER_SECOND;

/** The CPU time of the children that this process has waited for. */
export const childrenSeconds = (): number => secondsIn(readStat(process.pid, '/proc'), 16);

/** The CPU time of a group of processes, user and system together. */
export class CpuClock {
  private ownSeconds = 0;
  /** What parents have gained from children, beyond what was counted while those lived. */
  private gainedSeconds = 0;
  private unseenSeconds = 0;
  private members: readonly LiveProcess[] = [];
  private readonly known = new Map<string, Times>();
  private readonly isFine: boolean;

  /** What `running` have used so far does not count. */
  constructor(
    running: readonly LiveProcess[],
    private readonly proc: string,
  ) {
    this.isFine = existsSync(`${proc}/self/schedstat`);
    this.readAll(running);
    this.ownSeconds = this.gainedSeconds = this.unseenSeconds = 0;
  }

  /** With that of children who came and went between two readings. */
  get seconds(): number {
    return this.ownSeconds + this.unseenSeconds;
  }

  /** Reads some of the group, and gives all the time that they have used themselves. */
  read(processes: readonly LiveProcess[]): number {
    return processes.reduce((sum, { pid, identity }) => {
      const before = this.known.get(identity) ?? { own: 0, children: 0 };
      const read = ifReadable(() => this.timesOf(pid)) ?? before;
      const own = Math.max(before.own, read.own);
      this.known.set(identity, { own, children: read.children });
      this.ownSeconds += own - before.own;
      this.gainedSeconds += read.children - before.children;
      return sum + own;
    }, 0);
  }

  /** Reads the group as `list` has it afterwards, so that a child is not counted again in its parent. */
  readAll(processes: readonly LiveProcess[], list = () => processes): readonly LiveProcess[] {
    this.read(processes);
    const living = list();
    const [identities, parents] = [new Set(living.map((it) => it.identity)), new Set<number>()];
    for (const { pid } of this.members) parents.add(pid);
    for (const { identity, parent } of this.members) {
      const times = this.known.get(identity);
      if (!times || identities.has(identity) || !parents.has(parent!)) continue;
      this.gainedSeconds -= times.own + times.children;
    }
    this.unseenSeconds = Math.max(this.unseenSeconds, this.gainedSeconds);
    return (this.members = living);
  }

  /** `schedstat` is finer, but forgets the threads that have ended. */
  private timesOf(pid: number): Times {
    const field = readStat(pid, this.proc);
    const coarse = { own: secondsIn(field, 14), children: secondsIn(field, 16) };
    if (!this.isFine || Number(field(20)) > MOST_THREADS) return coarse;
    const tasks = `${this.proc}/${pid}/task`;
    const nanoseconds = readdirSync(tasks).reduce(
      (sum, id) => sum + parseInt(readFileSync(`${tasks}/${id}/schedstat`, 'latin1'), 10),
      0,
    );
    return { ...coarse, own: Math.max(coarse.own, nanoseconds / 1e9) };
  }
}
