import { BURST_LOAD, type BurstPort, SHORTEST_ACCESS_SECONDS } from '@mxtlab/hw-controller';
import { BLOCKED, type Process, type Space } from '@mxtlab/vmm';
import { type Content, LOAD, type Step } from '@mxtlab/workloads';
import { type Bus, LONGEST_PIECE_SECONDS, type Progress } from './progress.js';

/** Carries out a program's `read` and `write` steps, which go through their pages in order. */
export class Sweep {
  private space!: Space;
  private content: Content | undefined;
  private lock: boolean | undefined;
  private firstLine = 0;
  private lines = 0;
  private paceSeconds = 0.5;
  /** No line of this step takes longer. */
  private slowestSeconds = 0.5;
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
    const { layout, linesPerPage, port } = this.bus.kernel.controller;
    this.space = space;
    this.content = step.kind === 'write' ? step.content : undefined;
    this.lock = step.kind === 'read' ? step.lock : undefined;
    this.firstLine = (step.page * linesPerPage) | 0;
    this.lines = (step.pages * linesPerPage) | 0;
    this.paceSeconds = layout.lineBytes / (step.bytesPerSecond ?? Infinity);
    this.slowestSeconds = port ? this.secondsFor(port.slowestSeconds) : Infinity;
    this.canBurst = this.lock === undefined && this.slowestSeconds <= LONGEST_PIECE_SECONDS;
  }

  /** Says whether the step is complete. */
  advance(process: Process): boolean {
    const { progress, space, content, lock, lines } = this;
    const { clock, controller } = this.bus.kernel;
    const port = this.canBurst ? this.bus.kernel.port : undefined;
    while (progress.done < lines && !clock.expired && progress.owedSeconds === 0) {
      if (port !== undefined && this.burst(process, port)) continue;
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

  /** Makes the next references that need no fault and surely begin in time. Says if there were any. */
  private burst(process: Process, port: BurstPort): boolean {
    const { progress, space, content, slowestSeconds } = this;
    const { kernel, data, burst } = this.bus;
    const { lines, sizes, latencySeconds } = burst;
    const { horizon } = kernel.clock;
    const lastInPage = kernel.controller.linesPerPage - 1;
    const first = this.firstLine + progress.done;
    const most = Math.min(this.lines - progress.done, burst.capacity, port.room());
    let count = 0;
    let realLine = BLOCKED;
    for (let latest = kernel.clock.seconds; count < most && latest < horizon; count++) {
      if (count > 0 && ((first + count) & lastInPage) !== 0) realLine++;
      else realLine = kernel.translate(space, first + count, content !== undefined);
      if (realLine === BLOCKED) break;
      lines[count] = realLine;
      latest += slowestSeconds;
    }
    if (count === 0) return false;
    if (content) {
      for (let at = 0, from = first % content.length; at < count; at++) {
        sizes[at] = data.sizeOf(content[from]!);
        if (++from === content.length) from = 0;
      }
    } else {
      for (let at = 0; at < count; at++) sizes[at] = BURST_LOAD;
    }
    progress.serve(port, count);
    for (let at = 0; at < count; at++) latencySeconds[at] = this.secondsFor(latencySeconds[at]!);
    kernel.charge(process, latencySeconds, count);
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
