import type { KernelView, WatermarkDecision } from '@mxtlab/vmm';

/** The paper's T - UP x PT / PM: how many pages must be free for utilization PM to become PT. */
export function freePagesFor(view: KernelView, PT: number, PM = view.utilization): number {
  const T = view.machine.totalPages;
  const UP = view.usedPages;
  const MP = PM > 0 ? Math.floor((UP * PT) / PM) : T;
  return Math.max(0, T - MP);
}

/** How far the watermarks must rise for `high` to stand at that many free pages. */
export const heldPagesFor = (view: KernelView, PT: number, PM = view.utilization): number =>
  Math.max(0, freePagesFor(view, PT, PM) - view.machine.bootHighPages);

/** Holds nothing up to the target. Above it, holds what the equation asks for, and wakes kswapd. */
export const aimingAt =
  (target: number, above: Pick<WatermarkDecision, 'limitAllocation'> = {}) =>
  (view: KernelView): WatermarkDecision =>
    view.utilization <= target
      ? { heldPages: 0 }
      : { heldPages: heldPagesFor(view, target), wakeKswapd: true, ...above };
