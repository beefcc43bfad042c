import { BURST_LOAD, type BurstPort, SHORTEST_ACCESS_SECONDS } from '@mxtlab/hw-controller';
import { BLOCKED, type Process, type Space } from '@mxtlab/vmm';
import { LOAD, type Step } from '@mxtlab/workloads';
import { type Bus, LONGEST_PIECE_SECONDS, type Progress } from './progress.js';

const NO_REFERENCES = new Int32Array(0);

/** Carries out a program's `access` steps, which list their references one by one. */
export class Access {
  private space!: Space;
  private count = 0;
  private lines: Int32Array = NO_REFERENCES;
  private contents: Int32Array = NO_REFERENCES;
  /** The CPU time of each reference, if they differ. */
  private eachSeconds: Float32Array | undefined;
  private everySeconds = 0.5;

  constructor(
    private readonly bus: Bus,
    private readonly progress: Progress,
  ) {}

  begin(step: Extract<Step, { kind: 'access' }>, space: Space): void {
    const { computeSeconds } = step;
    this.space = space;
    this.count = step.count | 0;
    this.lines = step.lines;
    this.contents = step.contents;
    this.eachSeconds = typeof computeSeconds === 'number' ? undefined : computeSeconds;
    if (typeof computeSeconds === 'number') this.everySeconds = computeSeconds;
  }

  /** Says whether the step is complete. */
  advance(process: Process): boolean {
    const { progress, space, count, lines, contents } = this;
    const { clock, controller, port } = this.bus.kernel;
    while (progress.done < count && !clock.expired && progress.owedSeconds === 0) {
      if (port !== undefined && this.burst(process, port)) continue;
      const index = progress.done;
      if (!progress.refer(process, space, lines[index]!, contents[index]!)) break;
      progress.spend(process, this.secondsFor(index, controller.latencySeconds));
    }
    return progress.done === count;
  }

  private secondsFor(index: number, latencySeconds: number): number {
    const { eachSeconds } = this;
    const compute = eachSeconds === undefined ? this.everySeconds : eachSeconds[index]!;
    return Math.max(compute + latencySeconds, SHORTEST_ACCESS_SECONDS);
  }

  /** Makes the next references that need no fault and surely begin in time. Says if there were any. */
  private burst(process: Process, port: BurstPort): boolean {
    const { progress, space, lines, contents } = this;
    const { kernel, data, burst } = this.bus;
    const { lines: realLines, sizes, latencySeconds } = burst;
    const { horizon } = kernel.clock;
    const { slowestSeconds } = port;
    const first = progress.done;
    const most = Math.min(this.count - first, burst.capacity, port.room());
    let count = 0;
    for (let latest = kernel.clock.seconds; count < most && latest < horizon; count++) {
      const seconds = this.secondsFor(first + count, slowestSeconds);
      if (seconds > LONGEST_PIECE_SECONDS) break;
      const id = contents[first + count]!;
      const realLine = kernel.translate(space, lines[first + count]!, id !== LOAD);
      if (realLine === BLOCKED) break;
      realLines[count] = realLine;
      sizes[count] = id === LOAD ? BURST_LOAD : data.sizeOf(id);
      latest += seconds;
    }
    if (count === 0) return false;
    progress.serve(port, count);
    for (let at = 0; at < count; at++) {
      latencySeconds[at] = this.secondsFor(first + at, latencySeconds[at]!);
    }
    kernel.charge(process, latencySeconds, count);
    return true;
  }
}
