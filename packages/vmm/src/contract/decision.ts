import type { Daemon } from './daemon.js';
import type { Placement } from './placement.js';
import type { KernelView, Page, PageScanner, ProcessView } from './view.js';

export interface WatermarkDecision {
  /** Pages added to both boot watermarks: the paper's "memory held". It is 0 or more. */
  readonly heldPages: number;
  /** Signal kswapd now. Otherwise it wakes each second, or when an allocation finds too little. */
  readonly wakeKswapd?: boolean;
  /** With `false`, `min` stays at its boot value: kswapd works, but allocations never wait. */
  readonly limitAllocation?: boolean;
  /** Clear the held pages whatever the zeroing strategy does, as a driver that takes them would. */
  readonly clearHeld?: boolean;
}

export interface ZeroingDecision {
  /**
   * How many free pages may keep their content. Past that, a page is cleared as it is freed.
   * One that is still uncleared when a process gets it is cleared then.
   */
  readonly backlogPages: number;
  /** Clear the whole backlog now, in a kernel thread. */
  readonly sweep?: boolean;
}

export interface StallDecision {
  /** Signal the spinners, which take every CPU from the processes after their wake-up delay. */
  readonly spin?: boolean;
  /** The share of time, 0 to 1, that each process may run. A fall takes the machine's stop delay. */
  readonly speed?: (process: ProcessView) => number;
}

/** When the watermark, zeroing and stall strategies are consulted. */
export interface WakePlan {
  readonly pollSeconds: number;
  /**
   * SUTLR and SUTHR. With them, each interrupt consults the policy, and polling runs only above
   * `low` or while the policy holds or stalls something. Otherwise it drops to once a second.
   */
  readonly interrupts?: { readonly low: number; readonly high: number };
}

/** A policy at work in one run: what each slot's strategy creates. */
export interface Deciders {
  readonly watermark: (view: KernelView) => WatermarkDecision;
  readonly zeroing: (view: KernelView) => ZeroingDecision;
  readonly stall: (view: KernelView) => StallDecision;
  /** The next page to evict, or `undefined` if there is none. Slab is trimmed before it is asked. */
  readonly reclaim: (view: KernelView, scanner: PageScanner) => Page | undefined;
  readonly wake: WakePlan;
}

/** What a machine with DRAM in front of its controller needs as well. */
export interface TierDeciders {
  readonly placement: Placement;
  /** Chooses the next page to leave DRAM. The policy's own `reclaim` works on the compressed node. */
  readonly dramReclaim: Deciders['reclaim'];
}

/** What any machine may have as well. */
export interface DaemonDeciders {
  readonly daemon: Daemon;
}
