import type { Process, Space } from '@mxtlab/vmm';
import type { Program, Region, Step } from '@mxtlab/workloads';
import { Access } from './access.js';
import type { Extrapolation } from './extrapolation.js';
import { type Bus, Progress } from './progress.js';
import { Sweep } from './sweep.js';

/** What a program needs of the run around it. */
export interface Host extends Bus {
  readonly extrapolation: Extrapolation;
  nextStep(steps: Iterator<Step>): Step | undefined;
  spaceOf(region: Region): Space;
  start(program: Program, parent: Process): void;
  mark(label: string): void;
}

/** Carries out one program's steps on the kernel, picking up wherever it was last stopped. */
export class Interpreter {
  readonly progress: Progress;
  private readonly sweep: Sweep;
  private readonly access: Access;
  /** What it is in the middle of. */
  private doing: 'nothing' | 'sweep' | 'access' | 'free' | 'exit' = 'nothing';
  private freeing = { page: 0, pages: 0, lazily: false };

  constructor(
    private readonly host: Host,
    private readonly steps: Iterator<Step>,
  ) {
    this.progress = new Progress(host);
    this.sweep = new Sweep(host, this.progress);
    this.access = new Access(host, this.progress);
  }

  /** Runs until the clock expires or the process stops being ready. Says if it is time to exit. */
  run(process: Process): boolean {
    const { progress } = this;
    const { kernel } = this.host;
    const { clock } = kernel;
    while (!clock.expired && process.state === 'ready' && process.asleepUntil <= clock.seconds) {
      if (progress.owedSeconds > 0) {
        const seconds = Math.min(progress.owedSeconds, clock.horizon - clock.seconds);
        progress.owedSeconds -= seconds;
        process.work(seconds);
      } else if (this.doing === 'sweep') {
        if (this.sweep.advance(process)) this.doing = 'nothing';
      } else if (this.doing === 'access') {
        if (this.access.advance(process)) this.doing = 'nothing';
      } else if (this.doing === 'nothing') {
        this.begin(process, this.host.nextStep(this.steps));
      } else if (this.doing === 'free') {
        if (this.free(process)) this.doing = 'nothing';
      } else {
        const next = kernel.unmap(process, progress.done);
        if (next === Infinity) return true;
        progress.done = next | 0;
      }
    }
    return false;
  }

  /** A step that takes no time is done at once. */
  private begin(process: Process, step: Step | undefined): void {
    const { host, progress } = this;
    progress.done = 0;
    host.extrapolation.beginStep(process, (step?.kind === 'access' ? step.weight : undefined) ?? 1);
    switch (step?.kind) {
      case 'write':
      case 'read':
        this.doing = 'sweep';
        return this.sweep.begin(step, step.region ? host.spaceOf(step.region) : process.space);
      case 'access':
        this.doing = 'access';
        return this.access.begin(step, step.region ? host.spaceOf(step.region) : process.space);
      case 'free':
        this.doing = 'free';
        this.freeing = { page: step.page, pages: step.pages, lazily: step.lazily ?? false };
        return;
      case 'compute':
        progress.owedSeconds = step.seconds;
        return;
      case 'sleep':
        return process.sleep(step.seconds);
      case 'run':
        return host.start(step.program, process);
      case 'mark':
        return host.mark(step.label);
      case undefined:
        this.doing = 'exit';
    }
  }

  /** Says whether the step is complete. */
  private free(process: Process): boolean {
    const { progress } = this;
    const { page, pages, lazily } = this.freeing;
    const { kernel, data } = this.host;
    const { linesPerPage } = kernel.controller;
    progress.done = (kernel.unmap(process, page + progress.done, page + pages, lazily) - page) | 0;
    if (progress.done < pages) return false;
    if (!lazily) data.freed(process.space, page * linesPerPage, (page + pages) * linesPerPage);
    return true;
  }
}
