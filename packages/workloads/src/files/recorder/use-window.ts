import { clearAccessedBits, countAccessedBits } from '../live/accessed-bits.js';
import type { CpuClock } from '../live/cpu-clock.js';
import type { LiveProcess } from '../live/process-tree.js';
import type { Watcher } from './choose-method.js';
import { type Curves, pagesAt } from './pooling.js';
import { type Layouts, type Survey, totalsOf, touchedIn } from './touch-counts.js';

/** A running thread's CPU time is brought up to date only at a tick. Within one, the wall clock is better. */
const TICK_SECONDS = 0.004;

/** The cost is only an estimate, so it is never taken to be more than this share of a time. */
const MOST_COST = 0.95;

/** The time that a program would have taken unwatched, to a tenth of a millisecond. */
export const lessCost = (seconds: number, costSeconds: number): number =>
  Math.round(1e4 * Math.max((1 - MOST_COST) * seconds, seconds - costSeconds, 0)) / 1e4;

const sumOf = (layouts: Layouts, key: 'residentPages' | 'referencedPages'): number =>
  [...layouts.values()].flat().reduce((sum, mapping) => sum + mapping[key], 0);

/** From one clearing of the accessed bits to the next: each look adds a point to a working-set curve. */
export class UseWindow {
  /** What the program has paid so far. */
  costSeconds = 0;
  private readonly watched: readonly LiveProcess[];
  private readonly before: Layouts;
  private readonly looks: { seconds: number; layouts: Layouts }[] = [];
  private readonly start: { cpu: number; wall: number };

  constructor(
    private readonly processes: readonly LiveProcess[],
    private readonly clock: CpuClock,
    private readonly options: Watcher & { readonly proc: string },
  ) {
    const { proc, flushesTlb } = options;
    this.before = this.count(processes);
    const { result, ...start } = this.timed(() =>
      processes.filter(({ pid }) => clearAccessedBits(pid, proc, flushesTlb)),
    );
    [this.watched, this.start] = [result, start];
  }

  look(): void {
    const { result: layouts, ...now } = this.timed(() => this.count(this.watched));
    if (layouts.size === 0) return;
    const grown = sumOf(layouts, 'residentPages') - sumOf(this.before, 'residentPages');
    const touched = sumOf(layouts, 'referencedPages') - Math.max(0, grown);
    this.costSeconds = Math.max(this.costSeconds, touched * this.options.touchSeconds);
    const [cpu, wall] = [now.cpu - this.start.cpu, now.wall - this.start.wall];
    const estimate = Math.min(cpu + TICK_SECONDS, Math.max(cpu - TICK_SECONDS, wall));
    const seconds = Math.max(1e-4, lessCost(estimate, this.costSeconds));
    while (this.looks.length > 0 && this.looks.at(-1)!.seconds >= seconds) this.looks.pop();
    this.looks.push({ seconds, layouts });
  }

  /** The CPU time that it has watched. */
  get seconds(): number {
    return this.looks.at(-1)?.seconds ?? 0;
  }

  /** The curve of each mapping that has a number. The numbers are of the survey's layouts. */
  curves(survey: Survey, numbers: ReadonlyMap<string, number>): Curves {
    const before = totalsOf(this.before, survey.layouts);
    const totals = this.looks.map(({ layouts }) => totalsOf(layouts, survey.layouts));
    const looks = this.looks.map(({ seconds }) => seconds);
    const curveOf = (name: string): number[] => {
      const counts = totals.map((now) => touchedIn(name, before, now, survey));
      let most = 0;
      const pages = counts.map(({ together }) => (most = Math.max(most, together)));
      // That curve is each sharer's, over a part of the CPU time. Together they go through it faster.
      const sharers = most > 0 ? counts.at(-1)!.apart / most : 1;
      return sharers > 1 ? looks.map((seconds) => pagesAt(looks, pages, sharers * seconds)) : pages;
    };
    return { looks, pages: new Map([...numbers].map(([name, number]) => [number, curveOf(name)])) };
  }

  /** A walk of the page tables takes a while, and counts as done at its middle. */
  private timed<A>(walk: () => A): { result: A; cpu: number; wall: number } {
    const [cpu, ms] = [this.clock.read(this.processes), performance.now()];
    const result = walk();
    const wall = (ms + performance.now()) / 2000;
    return { result, cpu: (cpu + this.clock.read(this.processes)) / 2, wall };
  }

  private count(processes: readonly LiveProcess[]): Layouts {
    return new Map(
      processes.flatMap(({ pid, identity }) => {
        const mappings = countAccessedBits(pid, this.options.proc);
        return mappings ? [[identity, mappings] as const] : [];
      }),
    );
  }
}
