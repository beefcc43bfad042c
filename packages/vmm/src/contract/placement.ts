import type { KernelView } from './view.js';

/** The compressed node behind DRAM, as a placement strategy works it. Each call costs time. */
export interface Tier {
  /** Its pages that a process can write without a trap. */
  readonly writablePages: number;
  /** Reads the device's free sectors, in bytes. Writes that are still in its cache do not show. */
  freeBytes(): number;
  /** Makes read-only the page that has been writable longest. Says whether there was one. */
  revokeOldest(): boolean;
  /**
   * Has the next reference to the next page, in the order of its frames, trap as a hint. A page that
   * no process has mapped, or a file's dirty one, is passed over. Says whether there was a page.
   */
  hintNext(): boolean;
}

/** A reference to a page of the tier that has trapped. */
export interface Trap {
  /** A store to a read-only page, or any other reference to a page that `hintNext` came to. */
  readonly kind: 'write' | 'hint';
  /** Since the page was made read-only, or hinted. */
  readonly waitedSeconds: number;
  /** How many pages have been demoted since this one. */
  readonly laterDemotions: number;
}

/** Which node a page lives on, and whether it may be written there. `view` is of the tier. */
export interface Placement {
  /** Reclaim has chosen a page of DRAM, and the tier has a frame. With `refuse` it is evicted. */
  demote(view: KernelView, tier: Tier): 'writable' | 'read-only' | 'refuse';
  /**
   * After a `write`, a page that stays becomes writable, and one that is promoted waits for a frame.
   * After a `hint`, a promotion is dropped unless DRAM is above its high watermark. Default: `promote`.
   */
  trap?(trap: Trap, view: KernelView, tier: Tier): 'promote' | 'stay';
  /** Called whenever the watermark, zeroing and stall strategies are. */
  tick?(view: KernelView, tier: Tier): void;
}

/** The strategy's answer to a trap, or the default if it has no hook for one. */
export const answerToTrap = (placement: Placement, trap: Trap, view: KernelView, tier: Tier) =>
  placement.trap ? placement.trap(trap, view, tier) : 'promote';
