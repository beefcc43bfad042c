import type { MemoryController } from '@mxtlab/hw-controller';
import { BLOCKED, type Bursts, type Kernel, type Process, type Space } from '@mxtlab/vmm';
import { LOAD } from '@mxtlab/workloads';
import type { DataPath } from './data-path.js';

/** Work that takes longer than this is done in pieces, so that it can be interrupted. */
export const LONGEST_PIECE_SECONDS = 1e-4;

/** What a step that refers to memory needs of the run around it. */
export interface Bus {
  readonly kernel: Kernel<MemoryController>;
  readonly data: DataPath;
}

/** How far a program has got with its references, and the time that it has yet to spend on one. */
export class Progress {
  references = 0;
  l3Misses = 0;
  /** Within the step, in lines, references or pages. */
  done = 0;
  owedSeconds = 0;

  constructor(private readonly bus: Bus) {}

  /** One reference, with whatever fault it takes. Says whether it was made. */
  refer(process: Process, space: Space, line: number, id: number): boolean {
    const { kernel, data } = this.bus;
    const slot = kernel.reference(process, space, line, id !== LOAD);
    if (slot === BLOCKED) return false;
    if (id === LOAD) data.loaded(space, line, slot);
    else data.stored(space, line, slot, id);
    if (kernel.controller.missed) this.l3Misses++;
    this.references++;
    this.done++;
    return true;
  }

  spend(process: Process, seconds: number): void {
    if (seconds > LONGEST_PIECE_SECONDS) this.owedSeconds = seconds;
    else process.work(seconds);
  }

  /** Makes the first references of the burst. */
  serve(bursts: Bursts, count: number, wantsTimes: boolean): void {
    this.l3Misses += bursts.serve(count, wantsTimes);
    this.references += count;
    this.done += count;
  }
}
