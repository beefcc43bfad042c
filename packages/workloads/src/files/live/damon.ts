import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { errorCode, Refusal } from '../file-error.js';
import type { PageLocator } from './page-locator.js';
import { isDenied } from './access-errors.js';
import { pause } from './pause.js';

const SAMPLE_MICROSECONDS = 5000;
const AGGREGATE_MICROSECONDS = 100_000;
const [LEAST_REGIONS, MOST_REGIONS] = [100, 1000];
/** The largest that fits each limit of a scheme on every architecture. */
const NO_LIMIT = 2 ** 32 - 1;
const ANY_SIZE = process.arch.includes('64') || process.arch === 's390x' ? 2n ** 63n : NO_LIMIT;

/** What DAMON answers once a process that it should watch has ended. */
const LOST_TARGET = /^(EINVAL|ESRCH)$/;

/** DAMON answers EBUSY while a command is under way, which lasts up to an aggregation. */
const [BUSY_TRIES, BUSY_WAIT_MS] = [500, 20];

type Range = readonly [start: number, end: number];

function writeWhenFree(path: string, text: string): void {
  for (let tries = 1; ; tries++) {
    try {
      return writeFileSync(path, text);
    } catch (error) {
      if (errorCode(error) !== 'EBUSY' || tries === BUSY_TRIES) throw error;
      pause(BUSY_WAIT_MS);
    }
  }
}

/**
 * DAMON, through sysfs, with a thread for each process, since its report does not say whose a region
 * is. It samples a page in each region, so it names regions, and only those in use at a window's end.
 */
export class Damon implements PageLocator {
  private pids: readonly number[] = [];
  private readonly running = new Set<number>();
  private readonly inUse = new Map<number, Range[]>();

  private constructor(private readonly root: string) {}

  /** The interface serves one user at a time, so one that is set up already is left alone. */
  static open(sys: string): Damon {
    const damon = new Damon(`${sys}/kernel/mm/damon/admin/kdamonds`);
    try {
      if (!existsSync(`${sys}/kernel/mm/damon`))
        throw new Refusal('this kernel has no DAMON in sysfs');
      if (damon.read('nr_kdamonds') !== '0') throw new Refusal('DAMON is in use by something else');
      damon.set({ nr_kdamonds: 1 });
    } catch (error) {
      if (!isDenied(error) && errorCode(error) !== 'EROFS') throw error;
      throw new Refusal('DAMON needs root, and a writable /sys');
    }
    try {
      damon.set({ '0/contexts/nr_contexts': 1, '0/contexts/0/schemes/nr_schemes': 1 });
      if (!existsSync(`${damon.root}/0/contexts/0/schemes/0/tried_regions`)) {
        throw new Refusal('DAMON reports its regions only from Linux 6.2 on');
      }
      if (!/^vaddr$/m.test(damon.read('0/contexts/0/avail_operations'))) {
        throw new Refusal("this kernel's DAMON cannot watch a process (CONFIG_DAMON_VADDR)");
      }
    } finally {
      damon.close();
    }
    return damon;
  }

  begin(pids: readonly number[]): void {
    if (pids.join() === this.pids.join()) return;
    this.close();
    this.pids = pids;
    this.set({ nr_kdamonds: pids.length });
    pids.forEach((pid, thread) => {
      this.configure(thread, pid);
      if (this.command(thread, 'on')) this.running.add(thread);
    });
  }

  end(): void {
    this.inUse.clear();
    for (const thread of this.running) {
      if (!this.command(thread, 'update_schemes_tried_regions')) continue;
      const folder = `${thread}/contexts/0/schemes/0/tried_regions`;
      const ranges = readdirSync(`${this.root}/${folder}`)
        .filter((name) => /^\d+$/.test(name))
        .map((name): Range => {
          const value = (file: string) => Number(this.read(`${folder}/${name}/${file}`));
          return [value('start'), value('end')];
        });
      this.inUse.set(this.pids[thread]!, ranges);
    }
  }

  wasTouched(pid: number, address: number): boolean {
    return this.inUse.get(pid)?.some(([start, end]) => address >= start && address < end) ?? false;
  }

  close(): void {
    for (const thread of this.running) this.command(thread, 'off');
    this.running.clear();
    this.pids = [];
    this.set({ nr_kdamonds: 0 });
  }

  /** A scheme that only counts, and matches every region in which an access was seen. */
  private configure(thread: number, pid: number): void {
    this.set({ [`${thread}/contexts/nr_contexts`]: 1 });
    const settings = {
      operations: 'vaddr',
      'monitoring_attrs/intervals/sample_us': SAMPLE_MICROSECONDS,
      'monitoring_attrs/intervals/aggr_us': AGGREGATE_MICROSECONDS,
      'monitoring_attrs/nr_regions/min': LEAST_REGIONS,
      'monitoring_attrs/nr_regions/max': MOST_REGIONS,
      'targets/nr_targets': 1,
      'targets/0/pid_target': pid,
      'schemes/nr_schemes': 1,
      'schemes/0/action': 'stat',
      'schemes/0/access_pattern/sz/max': ANY_SIZE,
      'schemes/0/access_pattern/nr_accesses/min': 1,
      'schemes/0/access_pattern/nr_accesses/max': NO_LIMIT,
      'schemes/0/access_pattern/age/max': NO_LIMIT,
    };
    this.set(settings, `${thread}/contexts/0/`);
  }

  /** False if its process has ended. A thread stops by itself then, and refuses `off` with EPERM. */
  private command(thread: number, word: string): boolean {
    try {
      this.set({ [`${thread}/state`]: word });
      return true;
    } catch (error) {
      if ((word === 'off' && isDenied(error)) || LOST_TARGET.test(errorCode(error) ?? ''))
        return false;
      throw error;
    }
  }

  private set(values: Record<string, string | number | bigint>, folder = ''): void {
    for (const [file, value] of Object.entries(values)) {
      writeWhenFree(`${this.root}/${folder}${file}`, String(value));
    }
  }

  private read(file: string): string {
    return readFileSync(`${this.root}/${file}`, 'latin1').trim();
  }
}
