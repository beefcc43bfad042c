import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Report } from '../machine/mailbox.js';

/** The numbers after each line's first word, when that is `name`. */
const sumOf = (text: string, name: string): number =>
  [...text.matchAll(new RegExp(`^\\s*${name} +(\\d+)`, 'gm'))].reduce(
    (sum, [, it]) => sum + Number(it),
    0,
  );

export const fileIn = ({ files }: Report, name: string): string | undefined =>
  files.find(([each]) => each === name)?.[1];

/** The kernel's own watermarks, over all of its zones. */
export function watermarksIn(zoneinfo: string) {
  const [minPages, lowPages, highPages] = ['min', 'low', 'high'].map((it) => sumOf(zoneinfo, it));
  return { minPages: minPages!, lowPages: lowPages!, highPages: highPages! };
}

export type Watermarks = ReturnType<typeof watermarksIn>;

function vmstatValue(vmstat: string, name: string): number {
  const at = vmstat.indexOf(`\n${name} `);
  return at < 0 ? 0 : parseInt(vmstat.slice(at + name.length + 2, at + name.length + 24));
}

/** The "some" total of a pressure file, if the report has it. The driver leaves it out of most. */
function pressureIn(report: Report, path: string): number | undefined {
  const [, microseconds] = /^some .*total=(\d+)/.exec(fileIn(report, path) ?? '') ?? [];
  return microseconds === undefined ? undefined : Number(microseconds) / 1e6;
}

const MEMORY_PRESSURE = '/proc/pressure/memory';
const IO_PRESSURE = '/sys/fs/cgroup/jobs/io.pressure';

const ZONES = ['dma', 'dma32', 'normal', 'movable'];

/** The kernel's counters in the latest full report, by the model's names. */
export class Counters {
  pressureSeconds = 0;
  /** It is reported only for a daemon's ticks. */
  ioPressureSeconds = 0;
  private readonly bootPressureSeconds: number | undefined;
  private latest: Report;

  constructor(
    private readonly first: Report,
    private readonly hasZram: boolean,
  ) {
    this.latest = first;
    this.bootPressureSeconds = pressureIn(first, MEMORY_PRESSURE);
  }

  update(report: Report): void {
    if (report.files.length > 0) this.latest = report;
    const total = pressureIn(report, MEMORY_PRESSURE);
    if (total !== undefined) this.pressureSeconds = total - (this.bootPressureSeconds ?? 0);
    this.ioPressureSeconds = pressureIn(report, IO_PRESSURE) ?? this.ioPressureSeconds;
  }

  /** A user's own kernel may keep none. */
  get hasPressure(): boolean {
    return this.bootPressureSeconds !== undefined;
  }
  get refaults(): number {
    return this.gained('workingset_refault_anon') + this.gained('workingset_refault_file');
  }
  /** By `memory.reclaim` and `memory.high`, which Linux counts by kind of page but not by reclaimer. */
  get cgroupReclaimedPages(): number {
    const taken = (...names: string[]) =>
      names.reduce((sum, name) => sum + this.gained(`pgsteal_${name}`), 0);
    return taken('anon', 'file') - taken('kswapd', 'direct', 'khugepaged');
  }
  get fileCachePages(): number {
    return this.now('nr_active_file') + this.now('nr_inactive_file');
  }
  get sharedPages(): number {
    return this.now('nr_shmem');
  }
  get allocatedPages(): number {
    return ZONES.reduce((sum, zone) => sum + this.gained(`pgalloc_${zone}`), 0);
  }
  get majorFaults(): number {
    return this.gained('pgmajfault');
  }
  get killedProcesses(): number {
    return this.gained('oom_kill');
  }
  // Linux counts zram as swap, and mxtlab as a pool.
  get pagesSwappedOut(): number {
    return this.hasZram ? 0 : this.gained('pswpout');
  }
  get pagesSwappedIn(): number {
    return this.hasZram ? 0 : this.gained('pswpin');
  }
  get poolStores(): number {
    return this.gained(this.hasZram ? 'pswpout' : 'zswpout');
  }
  get poolLoads(): number {
    return this.gained(this.hasZram ? 'pswpin' : 'zswpin');
  }
  get poolBytes(): number {
    return this.now('nr_zspages') * PAGE_BYTES;
  }
  get pooledBytes(): number {
    if (this.hasZram) return parseInt(fileIn(this.latest, '/sys/block/zram0/mm_stat') ?? '0');
    return 1024 * sumOf(fileIn(this.latest, '/proc/meminfo') ?? '', 'Zswapped:');
  }

  /** What each counter of `/proc/vmstat` has gained since the job started, by Linux's names. */
  get vmstat(): Record<string, number> {
    const [first, latest] = [this.first, this.latest].map((report) => [
      ...(fileIn(report, '/proc/vmstat') ?? '').matchAll(/^(\w+) (\d+)$/gm),
    ]);
    return Object.fromEntries(
      latest!.map(([, name, value], at) => [name, Number(value) - Number(first![at]![2])]),
    );
  }

  private now(name: string, report = this.latest): number {
    return vmstatValue(fileIn(report, '/proc/vmstat') ?? '', name);
  }

  private gained(name: string): number {
    return this.now(name) - this.now(name, this.first);
  }
}
