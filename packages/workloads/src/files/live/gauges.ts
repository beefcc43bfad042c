import { readFileSync } from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import { CpuClock } from './cpu-clock.js';
import { type LiveProcess, ProcessTree } from './process-tree.js';
import { isDenied, isGone } from './resident-pages.js';

/** A process tree's CPU time and resident memory, which are cheap to read at any moment. */
export class Gauges {
  readonly clock: CpuClock;
  /** As of the last `list`. */
  processes: readonly LiveProcess[];
  /** A shared page counts for each process that maps it. */
  pages = 0;
  peakPages = 0;
  private readonly tree: ProcessTree;

  constructor(
    root: number,
    private readonly proc: string,
  ) {
    this.tree = new ProcessTree(root, proc);
    this.processes = this.tree.list();
    this.clock = new CpuClock(this.processes, proc);
  }

  /** Looks for new processes too, which takes reading all of the machine's. */
  list(): readonly LiveProcess[] {
    this.processes = this.tree.list();
    this.read();
    return this.processes;
  }

  read(): void {
    this.clock.read(this.processes);
    this.pages = this.processes.reduce((sum, { pid }) => sum + this.pagesOf(pid), 0);
    this.peakPages = Math.max(this.peakPages, this.pages);
  }

  private pagesOf(pid: number): number {
    try {
      const status = readFileSync(`${this.proc}/${pid}/status`, 'latin1');
      return (1024 * Number(/^VmRSS:\s*(\d+)/m.exec(status)?.[1] ?? 0)) / PAGE_BYTES;
    } catch (error) {
      if (isGone(error) || isDenied(error)) return 0;
      throw error;
    }
  }
}
