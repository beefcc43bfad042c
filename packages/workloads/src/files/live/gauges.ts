import { CpuClock } from './cpu-clock.js';
import type { LiveProcess, ProcessGroup } from './process-tree.js';
import { residentSize } from './resident-size.js';

/** A group's CPU time and resident memory, which are cheap to read at any moment. */
export class Gauges {
  readonly clock: CpuClock;
  /** As of the last `list`. */
  processes: readonly LiveProcess[];
  /** An estimate, in which the processes share all of their files and shared memory. */
  pages = 0;
  /** With the peaks that a process reached between two readings. */
  peakPages = 0;
  private readonly peaks = new Map<string, number>();
  private readonly groupStart: number | undefined;
  private groupSeconds = 0;

  constructor(
    private readonly group: ProcessGroup,
    private readonly proc: string,
  ) {
    this.processes = group.list();
    this.clock = new CpuClock(this.processes, proc);
    this.groupStart = group.cpuSeconds?.();
    // A peak from before the recording does not count.
    this.readSizes();
    this.peakPages = this.pages;
  }

  get cpuSeconds(): number {
    return Math.max(this.clock.seconds, this.groupSeconds);
  }

  /** Looks for new processes too, which can take reading all of the machine's. */
  list(): readonly LiveProcess[] {
    const { clock, group, groupStart = Infinity } = this;
    this.processes = clock.readAll(this.processes, () => group.list());
    this.groupSeconds = Math.max(this.groupSeconds, (group.cpuSeconds?.() ?? 0) - groupStart);
    this.read();
    return this.processes;
  }

  read(): void {
    this.clock.read(this.processes);
    this.readSizes();
  }

  private readSizes(): void {
    let [ownPages, objectPages, gonePages] = [0, 0, 0];
    for (const { pid, identity } of this.processes) {
      const size = residentSize(pid, this.proc);
      if (!size) continue;
      ownPages += size.ownPages;
      objectPages = Math.max(objectPages, size.objectPages);
      if (size.peakPages > (this.peaks.get(identity) ?? 0)) {
        gonePages = Math.max(gonePages, size.peakPages - size.pages);
      }
      this.peaks.set(identity, size.peakPages);
    }
    this.pages = ownPages + objectPages;
    this.peakPages = Math.max(this.peakPages, this.pages + gonePages);
  }
}
