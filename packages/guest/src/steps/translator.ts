import { LOAD, PAGE_BYTES, type Program, type Region, type Step } from '@mxtlab/workloads';
import { SPACE, VERB } from '../protocol.js';
import { Batch } from './batch.js';
import { Space } from './space.js';

/** A workload that takes this many steps with nothing to do is looping. */
const MOST_EMPTY_STEPS = 1_000_000;

const WEIGHTED =
  'a step has a weight, and the linux engine cannot count the steps that it stands for; use the model engine';

/** What a program needs of the run around it. */
export interface Stage {
  readonly lineBytes: number;
  /** What the guest's CPU takes to copy or compare one line, which is part of a sweep's pace. */
  readonly lineSeconds: number;
  nextStep(steps: Iterator<Step>): Step | undefined;
  spaceOf(region: Region): Space;
  /** Gives the child's slot. */
  enrol(program: Program): number;
  mark(label: string): void;
}

/** Turns one program's steps into batches for its process in the guest. */
export class Translator {
  readonly batch = new Batch();
  readonly own: Space;
  private readonly linesPerPage: number;
  private step: Step | undefined;
  /** How far the step has got, in lines or references. */
  private done = 0;

  constructor(
    private readonly stage: Stage,
    private readonly program: Program,
    private readonly steps: Iterator<Step>,
    private readonly slot: number,
  ) {
    this.own = new Space(SPACE.OWN, undefined, program.preloaded);
    this.linesPerPage = PAGE_BYTES / stage.lineBytes;
  }

  fill(): void {
    const { batch } = this;
    batch.count = 0;
    for (let taken = 0; !batch.isFull; taken++) {
      if (taken > MOST_EMPTY_STEPS) throw new Error('it loops over steps that take no time');
      const step = (this.step ??= this.stage.nextStep(this.steps));
      if (!step) return batch.add(VERB.EXIT);
      // These happen when the guest has got to them, which is when it asks for more.
      if ((step.kind === 'mark' || step.kind === 'run') && batch.count > 0) return;
      if (!this.advance(step)) continue;
      this.step = undefined;
      this.done = 0;
      if (step.kind === 'run') return;
    }
  }

  /** Says whether the step is complete. */
  private advance(step: Step): boolean {
    const { batch, stage, linesPerPage } = this;
    switch (step.kind) {
      case 'write':
      case 'read':
        return this.sweep(step);
      case 'access':
        return this.access(step);
      case 'free':
        if (step.lazily) this.own.freeLazily(step.page, step.pages, linesPerPage);
        else this.own.free(step.page, step.pages, linesPerPage);
        batch.add(step.lazily ? VERB.FREE_LAZILY : VERB.FREE, step.page, step.pages);
        return true;
      case 'compute':
        batch.add(VERB.WORK, 0, 0, step.seconds);
        return true;
      case 'sleep':
        batch.add(VERB.SLEEP, Math.min(step.seconds, 2 ** 31), (step.seconds % 1) * 1e9);
        return true;
      case 'run':
        batch.add(VERB.RUN, stage.enrol(step.program));
        return true;
      case 'mark':
        stage.mark(step.label);
        return true;
    }
  }

  private sweep(step: Extract<Step, { kind: 'read' | 'write' }>): boolean {
    const { stage, linesPerPage } = this;
    const space = this.spaceOf(step.region);
    const pace = stage.lineBytes / (step.bytesPerSecond ?? Infinity);
    const workSeconds = Math.max(0, pace - stage.lineSeconds);
    const lines = step.pages * linesPerPage;
    const lock = step.kind === 'read' ? step.lock : undefined;
    for (; this.done < lines && !this.batch.isFull; this.done++) {
      const line = step.page * linesPerPage + this.done;
      const id = step.kind === 'write' ? step.content[line % step.content.length]! : LOAD;
      this.refer(space, line, id, workSeconds);
      // At its last line the page is in memory, so a file that is not mapped takes no major fault.
      if (lock === undefined || (line + 1) % linesPerPage !== 0) continue;
      this.batch.add(lock ? VERB.LOCK : VERB.UNLOCK, space.placeOf(line), 0, 0, space.kind);
    }
    return this.done === lines;
  }

  private access(step: Extract<Step, { kind: 'access' }>): boolean {
    const { count, lines, contents, computeSeconds, weight = 1 } = step;
    if (weight !== 1) throw new Error(WEIGHTED);
    const space = this.spaceOf(step.region);
    for (; this.done < count && !this.batch.isFull; this.done++) {
      const { done } = this;
      const seconds = typeof computeSeconds === 'number' ? computeSeconds : computeSeconds[done]!;
      this.refer(space, lines[done]!, contents[done]!, seconds);
    }
    return this.done === count;
  }

  private spaceOf(region: Region | undefined): Space {
    const space = region ? this.stage.spaceOf(region) : this.own;
    space.users.add(this.slot);
    return space;
  }

  private refer(space: Space, line: number, id: number, workSeconds: number): void {
    const { batch, linesPerPage } = this;
    const page = Math.floor(line / linesPerPage);
    if (space.touch(page) && space === this.own && this.program.preloaded) {
      for (let each = page * linesPerPage; each < (page + 1) * linesPerPage; each++) {
        batch.add(VERB.STORE, each, space.expected(each));
      }
    }
    if (id !== LOAD) space.store(line, id);
    const verb = id !== LOAD ? VERB.STORE : space.isLazy(line) ? VERB.LOAD_LAZY : VERB.LOAD;
    batch.add(verb, space.placeOf(line), space.expected(line), workSeconds, space.kind);
  }
}
