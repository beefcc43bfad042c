import { StallTotal } from './stall-total.js';
import type { Task } from './task.js';

/** Linux's pressure stall information: the "some" totals of the whole machine (kernel/sched/psi.c). */
export class Pressure {
  readonly memory = new StallTotal();
  readonly io = new StallTotal();

  /** A stall lasts until its process has a CPU again. */
  noteDispatch(process: Task, seconds: number): void {
    if (!process.waitsForMemory) return;
    this.memory.add(process.busyUntil, seconds);
    process.waitsForMemory = false;
  }

  /** Every CPU has run up to `seconds`. kswapd is stalled for as long as it is awake. */
  settle(
    seconds: number,
    processes: readonly Task[],
    kswapds: readonly { readonly awakeSince: number }[],
  ): void {
    let memorySince = Infinity;
    let ioSince = Infinity;
    for (let index = 0; index < processes.length; index++) {
      const { waitsForMemory, state, busyUntil } = processes[index]!;
      if (waitsForMemory && busyUntil < memorySince) memorySince = busyUntil;
      if (state === 'awaiting-disk' && busyUntil < ioSince) ioSince = busyUntil;
    }
    for (let node = 0; node < kswapds.length; node++) {
      const { awakeSince } = kswapds[node]!;
      if (awakeSince < memorySince) memorySince = awakeSince;
    }
    this.memory.settleAfter(memorySince, seconds);
    this.io.settleAfter(ioSince, seconds);
  }
}
