import type { Program, Region, Step } from '@mxtlab/workloads';
import { BlockSample, LEFT_OUT } from './block-sample.js';

/** A loop over pages that are all left out must still let time pass. */
const MOST_DROPPED_STEPS = 1 << 16;
const DROPPED_STEP_SECONDS = 1e-7;

type Access = Extract<Step, { kind: 'access' }>;

const batchOf = (length: number) => ({
  lines: new Int32Array(length),
  contents: new Int32Array(length),
  computeSeconds: new Float32Array(length),
});

/**
 * A scale model of a process. It keeps one page in `oneIn`, with every reference to it. Sleeps and
 * computing shrink by as much.
 */
export class ScaleModel {
  private readonly own: BlockSample;
  private readonly regions = new Map<string, BlockSample>();
  private batch = batchOf(0);
  private children = 0;

  /** `name` tells it from the workload's other processes. */
  constructor(
    private readonly oneIn: number,
    private readonly lineBytes: number,
    private readonly name: string,
  ) {
    this.own = new BlockSample(oneIn, lineBytes, `process ${name}`);
  }

  of(program: Program): Program {
    const preloaded = program.preloaded && this.own.content(program.preloaded);
    return { ...program, preloaded, steps: this.steps(program.steps) };
  }

  private *steps(steps: Iterable<Step>): Generator<Step> {
    let dropped = 0;
    for (const step of steps) {
      const sampled = this.step(step);
      if (!sampled && ++dropped < MOST_DROPPED_STEPS) continue;
      yield sampled ?? { kind: 'compute', seconds: (dropped * DROPPED_STEP_SECONDS) / this.oneIn };
      dropped = 0;
    }
  }

  private step(step: Step): Step | undefined {
    switch (step.kind) {
      case 'compute':
      case 'sleep':
        return { kind: step.kind, seconds: step.seconds / this.oneIn };
      case 'access':
        return this.access(step);
      case 'run': {
        const child = new ScaleModel(this.oneIn, this.lineBytes, `${this.name}.${this.children++}`);
        return { kind: 'run', program: child.of(step.program) };
      }
      case 'mark':
        return step;
    }
    const sample = step.kind === 'free' ? this.own : this.sampleOf(step.region);
    const page = sample.keptBelow(step.page);
    const pages = sample.keptBelow(step.page + step.pages) - page;
    if (pages === 0) return undefined;
    if (step.kind === 'free') return { ...step, page, pages };
    const kept = { page, pages, region: this.region(step.region) };
    return step.kind === 'read'
      ? { ...step, ...kept }
      : { ...step, ...kept, content: sample.content(step.content) };
  }

  private access(step: Access): Step | undefined {
    if (this.batch.lines.length < step.count) this.batch = batchOf(step.count);
    const { lines, contents, computeSeconds } = this.batch;
    const [sample, seconds] = [this.sampleOf(step.region), step.computeSeconds];
    let count = 0;
    for (let at = 0; at < step.count; at++) {
      const line = sample.lineOf(step.lines[at]!);
      if (line === LEFT_OUT) continue;
      lines[count] = line;
      computeSeconds[count] = typeof seconds === 'number' ? seconds : seconds[at]!;
      contents[count++] = step.contents[at]!;
    }
    if (count === 0) return undefined;
    return { ...step, count, ...this.batch, region: this.region(step.region) };
  }

  /** Processes that share a region draw the same pages of it. */
  private sampleOf(region?: Region): BlockSample {
    if (!region) return this.own;
    const name = `${region.kind} ${region.name}`;
    if (!this.regions.has(name))
      this.regions.set(name, new BlockSample(this.oneIn, this.lineBytes, name));
    return this.regions.get(name)!;
  }

  private region(region?: Region): Region | undefined {
    if (region?.kind !== 'file') return region;
    const sample = this.sampleOf(region);
    return {
      ...region,
      pages: sample.keptBelow(region.pages),
      content: sample.content(region.content),
    };
  }
}
