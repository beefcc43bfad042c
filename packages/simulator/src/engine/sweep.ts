import { BURST_LOAD, SHORTEST_ACCESS_SECONDS } from '@mxtlab/hw-controller';
import { type Bursts, type Process, type Space } from '@mxtlab/vmm';
import { type Content, LOAD, type Step } from '@mxtlab/workloads';
import { type Bus, LONGEST_PIECE_SECONDS, type Progress } from './progress.js';

/** Carries out a program's `read` and `write` steps, which go through their pages in order. */
export class Sweep {
  private space!: Space;
  private content: Content | undefined;
  private lock: boolean | undefined;
  private firstLine = 0;
  private lines = 0;
  private paceSeconds = NaN;
  /** No line of this step takes longer. */
  private slowestSeconds = NaN;
  /** Whether the pace hides every latency, so that each line takes just that long. */
  private isEven = false;
  /** Otherwise this step must go a line at a time. */
  private canBurst = false;
  /** The latency that the pace includes. What a tier adds to it comes on top. */
  private readonly pacedSeconds: number;

  constructor(
    private readonly bus: Bus,
    private readonly progress: Progress,
  ) {
    this.pacedSeconds = bus.kernel.controller.dramLayout?.latency.missSeconds ?? Infinity;
  }

  begin(step: Extract<Step, { kind: 'read' | 'write' }>, space: Space): void {
    const { bursts, controller } = this.bus.kernel;
    const { layout, linesPerPage } = controller;
    this.space = space;
    this.content = step.kind === 'write' ? step.content : undefined;
    this.lock = step.kind === 'read' ? step.lock : undefined;
    this.firstLine = (step.page * linesPerPage) | 0;
    this.lines = (step.pages * linesPerPage) | 0;
    this.paceSeconds = layout.lineBytes / (step.bytesPerSecond ?? Infinity);
    if (!bursts) return;
    this.slowestSeconds = this.secondsFor(bursts.port.slowestSeconds);
    this.isEven = this.slowestSeconds === this.secondsFor(bursts.port.fastestSeconds);
    this.canBurst = this.lock === undefined && this.slowestSeconds <= LONGEST_PIECE_SECONDS;
  }

  /** Says whether the step is complete. */
  advance(process: Process): boolean {
    const { progress, space, content, lock, lines } = this;
    const { clock, controller } = this.bus.kernel;
    const bursts = this.canBurst ? this.bus.kernel.bursts : undefined;
    while (progress.done < lines && !clock.expired && progress.owedSeconds === 0) {
      if (bursts !== undefined && this.burst(process, bursts)) continue;
      const line = this.firstLine + progress.done;
      if (lock !== undefined && !this.setLock(process, line, lock)) break;
      if (!progress.refer(process, space, line, content ? content[line % content.length]! : LOAD))
        break;
      progress.spend(process, this.secondsFor(controller.latencySeconds));
    }
    return progress.done === lines;
  }

  private secondsFor(latencySeconds: number): number {
    const paced = this.paceSeconds + Math.max(0, latencySeconds - this.pacedSeconds);
    return Math.max(paced, latencySeconds, SHORTEST_ACCESS_SECONDS);
  }

  /** Makes as many references at once as it may. Says whether there were any. */
  private burst(process: Process, bursts: Bursts): boolean {
    const { progress, space, content, slowestSeconds } = this;
    const first = this.firstLine + progress.done;
    const isStore = content !== undefined;
    const room = bursts.room(space, first, isStore, this.lines - progress.done, slowestSeconds);
    if (room === 0) return false;
    const count = bursts.translateRun(space, first, isStore, room);
    const { sizes, latencySeconds } = bursts.burst;
    if (isStore) this.bus.data.sizesOfRun(content, first, sizes, count);
    else sizes.fill(BURST_LOAD, 0, count);
    progress.serve(bursts, count, !this.isEven);
    if (this.isEven) {
      bursts.chargeEvenly(process, count, slowestSeconds);
      return true;
    }
    for (let at = 0; at < count; at++) latencySeconds[at] = this.secondsFor(latencySeconds[at]!);
    bursts.charge(process, count);
    return true;
  }

  /** Locks or unlocks a page as the sweep comes to its first line. Says whether it can go on. */
  private setLock(process: Process, line: number, lock: boolean): boolean {
    const { kernel } = this.bus;
    const { linesPerPage } = kernel.controller;
    if (line % linesPerPage !== 0) return true;
    if (lock) return kernel.lock(process, this.space, line / linesPerPage);
    kernel.unlock(process, this.space, line / linesPerPage);
    return true;
  }
}
