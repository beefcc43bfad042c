import { SHORTEST_ACCESS_SECONDS } from '@mxtlab/hw-controller';
import { type Bursts, type Process, type Space } from '@mxtlab/vmm';
import { LOAD, type Step } from '@mxtlab/workloads';
import { type Bus, LONGEST_PIECE_SECONDS, type Progress } from './progress.js';

const NO_REFERENCES = new Int32Array(0);

const secondsOf = (computeSeconds: number, latencySeconds: number): number =>
  Math.max(computeSeconds + latencySeconds, SHORTEST_ACCESS_SECONDS);

function largest(values: Float32Array, count: number): number {
  let most = 0;
  for (let at = 0; at < count; at++) if (values[at]! > most) most = values[at]!;
  return most;
}

/** Carries out a program's `access` steps, which list their references one by one. */
export class Access {
  private space!: Space;
  private count = 0;
  private lines: Int32Array = NO_REFERENCES;
  private contents: Int32Array = NO_REFERENCES;
  /** The CPU time of each reference, if they differ. */
  private eachSeconds: Float32Array | undefined;
  /** The longest of them. */
  private mostSeconds = NaN;
  /** No reference of this step takes longer, latency included. */
  private slowestSeconds = NaN;
  /** Whether each takes just that long. */
  private isEven = false;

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
    this.mostSeconds =
      typeof computeSeconds === 'number' ? computeSeconds : largest(computeSeconds, this.count);
    const port = this.bus.kernel.bursts?.port;
    this.slowestSeconds = secondsOf(this.mostSeconds, port?.slowestSeconds ?? Infinity);
    this.isEven = !this.eachSeconds && port?.fastestSeconds === port?.slowestSeconds;
  }

  /** Says whether the step is complete. */
  advance(process: Process): boolean {
    const { progress, space, count, lines, contents } = this;
    const { clock, controller } = this.bus.kernel;
    const bursts =
      this.slowestSeconds <= LONGEST_PIECE_SECONDS ? this.bus.kernel.bursts : undefined;
    while (progress.done < count && !clock.expired && progress.owedSeconds === 0) {
      if (bursts !== undefined && this.burst(process, bursts)) continue;
      const index = progress.done;
      if (!progress.refer(process, space, lines[index]!, contents[index]!)) break;
      progress.spend(process, secondsOf(this.computeAt(index), controller.latencySeconds));
    }
    return progress.done === count;
  }

  private computeAt(index: number): number {
    return this.eachSeconds === undefined ? this.mostSeconds : this.eachSeconds[index]!;
  }

  /** Makes as many references at once as it may. Says whether there were any. */
  private burst(process: Process, bursts: Bursts): boolean {
    const { progress, space, lines, contents, slowestSeconds } = this;
    const first = progress.done;
    const isStore = contents[first] !== LOAD;
    const room = bursts.room(space, lines[first]!, isStore, this.count - first, slowestSeconds);
    if (room === 0) return false;
    const count = bursts.translateEach(space, lines, contents, first, room);
    const { sizes, latencySeconds } = bursts.burst;
    this.bus.data.sizesOfEach(contents, first, sizes, count);
    progress.serve(bursts, count, !this.isEven);
    if (this.isEven) {
      bursts.chargeEvenly(process, count, slowestSeconds);
      return true;
    }
    for (let at = 0; at < count; at++) {
      latencySeconds[at] = secondsOf(this.computeAt(first + at), latencySeconds[at]!);
    }
    bursts.charge(process, count);
    return true;
  }
}
