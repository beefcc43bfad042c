import type { MemoryController } from '@mxtlab/hw-controller';
import type { Space, Kernel, Process } from '@mxtlab/vmm';
import type { Program, Region, Step } from '@mxtlab/workloads';
import type { ProcessSummary } from '../measurements.js';
import type { StepChecker } from './checked-step.js';
import type { DataPath } from './data-path.js';
import { Extrapolation } from './extrapolation.js';
import { type Host, Interpreter } from './interpreter.js';
import type { Supervisor } from './supervisor.js';

/** A workload that takes this many steps at one instant is looping. */
const MOST_TIMELESS_STEPS = 1_000_000;

const MOST_PROCESSES = 4096;

interface Tally {
  count: number;
  livedSeconds: number;
  ownSeconds: number;
  longestPauseSeconds: number;
  leastProgress: number;
  references: number;
  l3Misses: number;
}

/** Starts the workload's programs, gives them their regions, and adds up how they fared. */
export class ProcessTable implements Host {
  /** Whether any program's pages come into memory already filled. */
  preloads = false;
  readonly nextStep: Host['nextStep'];
  readonly extrapolation: Extrapolation;
  /** Of the living processes, by id. */
  readonly names = new Map<number, string>();
  private readonly regions = new Map<string, Space>();
  private readonly tallies = new Map<string, Tally>();
  private readonly living = new Map<Process, { tally: Tally; interpreter: Interpreter }>();

  constructor(
    readonly kernel: Kernel<MemoryController>,
    readonly data: DataPath,
    readonly mark: Host['mark'],
    checker: StepChecker,
    private readonly supervisor: Supervisor,
  ) {
    this.extrapolation = new Extrapolation(kernel.clock);
    let [timeless, lastSeconds] = [0, 0];
    this.nextStep = supervisor.wrap('workload', (steps: Iterator<Step>) => {
      timeless = kernel.clock.seconds === lastSeconds ? timeless + 1 : 0;
      lastSeconds = kernel.clock.seconds;
      if (timeless > MOST_TIMELESS_STEPS) throw new Error('it loops over steps that take no time');
      const next = steps.next();
      if (next.done) return undefined;
      checker.step(next.value);
      return next.value;
    });
  }

  start(program: Program, parent?: Process): void {
    const { kernel, data } = this;
    const { name, preloaded, background = parent?.background } = program;
    const steps = this.supervisor.wrap('workload', () => {
      if (this.living.size >= MOST_PROCESSES) throw new Error(`over ${MOST_PROCESSES} processes`);
      return program.steps[Symbol.iterator]();
    })();
    const interpreter = new Interpreter(this, steps);
    const body = (process: Process): void => {
      if (!interpreter.run(process)) return;
      this.settle(process);
      this.extrapolation.close(process);
      kernel.exit(process);
    };
    const origin = preloaded && data.originOf(preloaded);
    const onLoss = (page: number): void => data.lost(process.space, page);
    const process: Process = kernel.spawn(body, { background, parent, origin, onLoss });
    data.track(process.space, preloaded);
    this.extrapolation.open(process, parent);
    this.preloads ||= preloaded !== undefined;
    const tally = this.tallies.get(name) ?? {
      ...{ count: 0, livedSeconds: 0, ownSeconds: 0 },
      ...{ longestPauseSeconds: 0, leastProgress: 1, references: 0, l3Misses: 0 },
    };
    this.tallies.set(name, tally);
    this.living.set(process, { tally, interpreter });
    this.names.set(process.space.id, name);
  }

  spaceOf(region: Region): Space {
    const { kernel, data } = this;
    const key = `${region.kind} ${region.name}`;
    let space = this.regions.get(key);
    if (space) return space;
    if (region.kind === 'file') {
      const { pages, content, readAheadPages, mapped } = region;
      space = kernel.createFile(pages, data.originOf(content), readAheadPages, mapped);
      data.track(space, content, pages * kernel.controller.linesPerPage);
    } else {
      data.track((space = kernel.createShared()));
    }
    this.regions.set(key, space);
    return space;
  }

  /** Ends the accounts of the processes that are still there, and gives the totals by name. */
  close(): { processes: ProcessSummary[]; l3Misses: number } {
    for (const process of this.living.keys()) this.settle(process);
    const tallies = [...this.tallies];
    return {
      processes: tallies.map(([name, tally]) => ({
        name,
        count: tally.count,
        slowdown: tally.ownSeconds > 0 ? tally.livedSeconds / tally.ownSeconds : 1,
        longestPauseSeconds: tally.longestPauseSeconds,
        leastProgress: tally.leastProgress,
        references: tally.references,
      })),
      l3Misses: tallies.reduce((sum, [, tally]) => sum + tally.l3Misses, 0),
    };
  }

  private settle(process: Process): void {
    const { tally, interpreter } = this.living.get(process)!;
    this.living.delete(process);
    this.names.delete(process.space.id);
    const { livedSeconds, ownSeconds, longestPauseSeconds, leastProgress = 1 } = process.account();
    tally.count++;
    tally.livedSeconds += livedSeconds;
    tally.ownSeconds += ownSeconds;
    tally.longestPauseSeconds = Math.max(tally.longestPauseSeconds, longestPauseSeconds);
    tally.leastProgress = Math.min(tally.leastProgress, leastProgress);
    tally.references += interpreter.progress.references;
    tally.l3Misses += interpreter.progress.l3Misses;
  }
}
