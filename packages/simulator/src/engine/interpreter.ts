import { type MemoryController, SHORTEST_ACCESS_SECONDS } from '@mxtlab/hw-controller';
import { type Space, BLOCKED, type Kernel, type Process } from '@mxtlab/vmm';
import { LOAD, type Program, type Region, type Step } from '@mxtlab/workloads';
import type { DataPath } from './data-path.js';
import type { Extrapolation } from './extrapolation.js';

/** Work that takes longer than this is done in pieces, so that it can be interrupted. */
const LONGEST_PIECE_SECONDS = 1e-4;

/** What a program needs of the run around it. */
export interface Host {
  readonly kernel: Kernel<MemoryController>;
  readonly data: DataPath;
  readonly extrapolation: Extrapolation;
  nextStep(steps: Iterator<Step>): Step | undefined;
  spaceOf(region: Region): Space;
  start(program: Program, parent: Process): void;
  mark(label: string): void;
}

/** Carries out one program's steps on the kernel, picking up wherever it was last stopped. */
export class Interpreter {
  references = 0;
  l3Misses = 0;
  private step: Step | undefined;
  private finished = false;
  /** How far the step has got, in lines, references or pages. */
  private done = 0;
  private owedSeconds = 0;

  constructor(
    private readonly host: Host,
    private readonly steps: Iterator<Step>,
  ) {}

  /** Runs until the clock expires or the process stops being ready. Says if it is time to exit. */
  run(process: Process): boolean {
    const { kernel } = this.host;
    const { clock } = kernel;
    while (!clock.expired && process.state === 'ready' && process.asleepUntil <= clock.seconds) {
      if (this.owedSeconds > 0) {
        const seconds = Math.min(this.owedSeconds, clock.horizon - clock.seconds);
        this.owedSeconds -= seconds;
        process.work(seconds);
      } else if (this.step) {
        if (this.advance(process, this.step)) this.step = undefined;
      } else if (this.finished) {
        this.done = kernel.unmap(process, this.done);
        if (this.done === Infinity) return true;
      } else {
        this.step = this.host.nextStep(this.steps);
        this.finished = this.step === undefined;
        this.done = 0;
        const weight = this.step?.kind === 'access' ? this.step.weight : undefined;
        this.host.extrapolation.beginStep(process, weight ?? 1);
      }
    }
    return false;
  }

  /** Says whether the step is complete. */
  private advance(process: Process, step: Step): boolean {
    switch (step.kind) {
      case 'write':
      case 'read':
        return this.sweep(process, step);
      case 'access':
        return this.access(process, step);
      case 'free':
        return this.free(process, step);
      case 'compute':
        this.owedSeconds = step.seconds;
        return true;
      case 'sleep':
        process.sleep(step.seconds);
        return true;
      case 'run':
        this.host.start(step.program, process);
        return true;
      case 'mark':
        this.host.mark(step.label);
        return true;
    }
  }

  private sweep(process: Process, step: Extract<Step, { kind: 'read' | 'write' }>): boolean {
    const { kernel } = this.host;
    const { clock, controller } = kernel;
    const space = step.region ? this.host.spaceOf(step.region) : process.space;
    const content = step.kind === 'write' ? step.content : undefined;
    const lock = step.kind === 'read' ? step.lock : undefined;
    const pace = controller.layout.lineBytes / (step.bytesPerSecond ?? Infinity);
    const pacedSeconds = controller.dramLayout?.latency.missSeconds ?? Infinity;
    const first = (step.page * controller.linesPerPage) | 0;
    const lines = (step.pages * controller.linesPerPage) | 0;
    while (this.done < lines && !clock.expired && this.owedSeconds === 0) {
      const line = first + this.done;
      if (lock !== undefined && !this.setLock(process, space, line, lock)) break;
      if (!this.refer(process, space, line, content ? content[line % content.length]! : LOAD))
        break;
      const { latencySeconds } = controller;
      const tierSeconds = Math.max(0, latencySeconds - pacedSeconds);
      this.spend(process, Math.max(pace + tierSeconds, latencySeconds));
    }
    return this.done === lines;
  }

  private access(process: Process, step: Extract<Step, { kind: 'access' }>): boolean {
    const { clock, controller } = this.host.kernel;
    const { count, lines, contents, computeSeconds } = step;
    const space = step.region ? this.host.spaceOf(step.region) : process.space;
    while (this.done < count && !clock.expired && this.owedSeconds === 0) {
      const index = this.done;
      if (!this.refer(process, space, lines[index]!, contents[index]!)) break;
      const compute = typeof computeSeconds === 'number' ? computeSeconds : computeSeconds[index]!;
      this.spend(process, compute + controller.latencySeconds);
    }
    return this.done === count;
  }

  private free(process: Process, step: Extract<Step, { kind: 'free' }>): boolean {
    const { page, pages, lazily } = step;
    const { kernel, data } = this.host;
    const { linesPerPage } = kernel.controller;
    this.done = kernel.unmap(process, page + this.done, page + pages, lazily) - page;
    if (this.done < pages) return false;
    if (!lazily) data.freed(process.space, page * linesPerPage, (page + pages) * linesPerPage);
    return true;
  }

  /** Locks or unlocks a page as a sweep comes to its first line. Says whether the sweep can go on. */
  private setLock(process: Process, space: Space, line: number, lock: boolean): boolean {
    const { kernel } = this.host;
    const { linesPerPage } = kernel.controller;
    if (line % linesPerPage !== 0) return true;
    if (lock) return kernel.lock(process, space, line / linesPerPage);
    kernel.unlock(process, space, line / linesPerPage);
    return true;
  }

  private refer(process: Process, space: Space, line: number, id: number): boolean {
    const { kernel, data } = this.host;
    const slot = kernel.reference(process, space, line, id !== LOAD);
    if (slot === BLOCKED) return false;
    if (id === LOAD) data.loaded(space, line, slot);
    else data.stored(space, line, slot, id);
    if (kernel.controller.missed) this.l3Misses++;
    this.references++;
    this.done++;
    return true;
  }

  private spend(process: Process, seconds: number): void {
    if (seconds > LONGEST_PIECE_SECONDS) this.owedSeconds = seconds;
    else process.work(Math.max(seconds, SHORTEST_ACCESS_SECONDS));
  }
}
