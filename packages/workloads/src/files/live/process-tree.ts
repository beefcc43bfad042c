import { readdirSync, readFileSync } from 'node:fs';
import { ifReadable } from './access-errors.js';

export interface LiveProcess {
  readonly pid: number;
  /** The pid and the start time, since a pid can be used again. */
  readonly identity: string;
  readonly parent?: number;
}

/** The processes that are recorded together. */
export interface ProcessGroup {
  list(): LiveProcess[];
  /** The CPU time of all that it ever held, where the kernel keeps that. */
  cpuSeconds?(): number | undefined;
}

/** A field of a process's `stat`, by its number in proc(5), from 3 on. */
export function readStat(pid: number, proc: string): (field: number) => string {
  const stat = readFileSync(`${proc}/${pid}/stat`, 'latin1');
  // The name, in brackets, may hold anything.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return (field) => fields[field - 3]!;
}

/** Nothing for a process that has ended, even if its parent has yet to notice. */
export function statusOf(pid: number, proc: string): LiveProcess[] {
  const field = ifReadable(() => readStat(pid, proc));
  if (!field || (field(3) === 'Z' && field(20) === '1')) return [];
  return [{ pid, parent: Number(field(4)), identity: `${pid}@${field(22)}` }];
}

/** A process and its descendants. One that was seen once is followed after its parent's exit. */
export class ProcessTree implements ProcessGroup {
  private known: Set<string>;

  constructor(
    root: number,
    private readonly proc: string,
  ) {
    this.known = new Set(statusOf(root, proc).map(({ identity }) => identity));
  }

  list(): LiveProcess[] {
    const pids = readdirSync(this.proc).map(Number).filter(Number.isInteger);
    const all = pids.flatMap((pid) => statusOf(pid, this.proc));
    const members = new Set(all.filter(({ identity }) => this.known.has(identity)));
    for (const { pid } of members) {
      for (const other of all) if (other.parent === pid) members.add(other);
    }
    this.known = new Set([...members].map(({ identity }) => identity));
    return [...members];
  }
}
