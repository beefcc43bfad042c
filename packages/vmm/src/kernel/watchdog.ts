import type { KernelView } from '../contract/view.js';

const PATIENCE_SECONDS = 60;
const HOPELESS_SECONDS = 2;

/** Tells a run that is stuck from one that is slow. */
export class Watchdog {
  private progressAt = 0;
  private leastUtilization = Infinity;
  private leastUsedPages = Infinity;

  /**
   * A run is getting somewhere if a process that it waits for works or sleeps, or if memory use
   * reaches a new low while they are held up. A slow disk earns more patience.
   */
  isStuck(
    view: Pick<KernelView, 'seconds' | 'utilization' | 'usedPages'>,
    processes: readonly { readonly background: boolean; readonly progressAt: number }[],
    diskWaitSeconds: number,
    isHopeless = false,
  ): boolean {
    const { seconds, utilization, usedPages } = view;
    for (const { background, progressAt } of processes) {
      if (background || progressAt <= this.progressAt) continue;
      this.progressAt = progressAt;
      this.leastUtilization = this.leastUsedPages = Infinity;
    }
    if (utilization < this.leastUtilization || usedPages < this.leastUsedPages) {
      this.leastUtilization = Math.min(utilization, this.leastUtilization);
      this.leastUsedPages = Math.min(usedPages, this.leastUsedPages);
      this.progressAt = Math.max(this.progressAt, seconds);
    }
    const patienceSeconds = isHopeless ? HOPELESS_SECONDS : PATIENCE_SECONDS;
    return seconds - this.progressAt > patienceSeconds + 4 * diskWaitSeconds;
  }
}
