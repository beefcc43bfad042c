import { clearAccessedBits, countAccessedBits } from '../live/accessed-bits.js';
import type { CpuClock } from '../live/cpu-clock.js';
import type { Mapping } from '../live/mappings.js';
import type { LiveProcess } from '../live/process-tree.js';
import type { Watcher } from './choose-method.js';
import type { Sample2 } from '../recording/format.js';
import { nameOf } from './scan.js';

/** A running thread's CPU time is brought up to date only at a tick. Within one, the wall clock is better. */
const TICK_SECONDS = 0.004;

/** The cost is only an estimate, so it is never taken to be more than this share of a time. */
const MOST_COST = 0.95;

/** The time that a program would have taken unwatched, to a tenth of a millisecond. */
export const lessCost = (seconds: number, costSeconds: number): number =>
  Math.round(1e4 * Math.max((1 - MOST_COST) * seconds, seconds - costSeconds, 0)) / 1e4;

/** The mappings of each process, by its identity. */
export type Layouts = ReadonlyMap<string, readonly Mapping[]>;

type Totals = Map<string, { resident: number; referenced: number }>;

/** Shares each mapping of `seen` out among those that took its place in `final`, by overlap. */
function totalsOf(seen: Layouts, final: Layouts): Totals {
  const totals: Totals = new Map();
  const add = (name: string, { residentPages, referencedPages }: Mapping, share: number) => {
    const { resident = 0, referenced = 0 } = totals.get(name) ?? {};
    totals.set(name, {
      resident: resident + share * residentPages,
      referenced: referenced + share * referencedPages,
    });
  };
  for (const [identity, mappings] of seen) {
    const heirs = final.get(identity) ?? [];
    let first = 0;
    for (const mapping of mappings) {
      const { start, end, object } = mapping;
      if (object !== undefined) add(object, mapping, 1);
      while (first < heirs.length && heirs[first]!.end <= start) first++;
      for (
        let at = first;
        object === undefined && at < heirs.length && heirs[at]!.start < end;
        at++
      ) {
        const heir = heirs[at]!;
        const overlap = Math.min(end, heir.end) - Math.max(start, heir.start);
        add(nameOf(heir), mapping, overlap / (end - start));
      }
    }
  }
  return totals;
}

const sumOf = (layouts: Layouts, key: 'residentPages' | 'referencedPages'): number =>
  [...layouts.values()].flat().reduce((sum, mapping) => sum + mapping[key], 0);

/** From one clearing of the accessed bits to the next: each look adds a point to a working-set curve. */
export class UseWindow {
  /** What the program has paid so far. */
  costSeconds = 0;
  private processes: readonly LiveProcess[];
  private readonly before: Layouts;
  private readonly looks: { seconds: number; layouts: Layouts }[] = [];
  private readonly start: { cpu: number; wall: number };

  constructor(
    processes: readonly LiveProcess[],
    private readonly clock: CpuClock,
    private readonly options: Watcher & { readonly proc: string },
  ) {
    const { proc, flushesTlb } = options;
    this.processes = processes;
    this.before = this.count();
    this.start = this.timed(() => {
      this.processes = processes.filter(({ pid }) => clearAccessedBits(pid, proc, flushesTlb));
    });
  }

  look(): void {
    const { result: layouts, ...now } = this.timed(() => this.count());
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

  /** The curve of each mapping that has a number. `final` is the layout that the numbers are of. */
  curves(final: Layouts, numbers: ReadonlyMap<string, number>): Pick<Sample2, 'looks' | 'used'> {
    const before = totalsOf(this.before, final);
    const looks = this.looks.map(({ layouts }) => totalsOf(layouts, final));
    const used = [...numbers].map(([name, number]): [number, number[]] => {
      let counted = 0;
      const counts = looks.map((totals) => {
        const { resident = 0, referenced = 0 } = totals.get(name) ?? {};
        const grown = Math.max(0, resident - (before.get(name)?.resident ?? 0));
        const more = Math.max(0, Math.round(referenced - grown) - counted);
        counted += more;
        return more;
      });
      return [number, counts];
    });
    return {
      looks: this.looks.map(({ seconds }) => seconds),
      used: used.filter(([, counts]) => counts.some(Boolean)),
    };
  }

  /** A walk of the page tables takes a while, and counts as done at its middle. */
  private timed<A>(walk: () => A): { result: A; cpu: number; wall: number } {
    const [cpu, ms] = [this.clock.read(this.processes), performance.now()];
    const result = walk();
    const wall = (ms + performance.now()) / 2000;
    return { result, cpu: (cpu + this.clock.read(this.processes)) / 2, wall };
  }

  private count(): Layouts {
    return new Map(
      this.processes.flatMap(({ pid, identity }) => {
        const mappings = countAccessedBits(pid, this.options.proc);
        return mappings ? [[identity, mappings] as const] : [];
      }),
    );
  }
}
