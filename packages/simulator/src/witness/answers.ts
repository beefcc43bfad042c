import type {
  PolicySlot,
  DaemonView,
  KernelView,
  Trap,
  WakePlan,
  WatermarkDecision,
  ZeroingDecision,
} from '@mxtlab/vmm';
import type { Answer } from '../measurements.js';
import { Changes, type Given, published } from './changes.js';
import { copyOf, type ViewCopy } from './view-copy.js';

/** One line of `mxtlab run --decisions`. */
export interface Decision extends Answer {
  readonly view: ViewCopy;
  /** Of a placement strategy's answer to one. */
  readonly trap?: Trap;
}

/** The pages that a daemon ordered moved in one tick, by verb, its calls of `compact`, and its period of sampling. */
export type Orders = Readonly<
  Record<'reclaim' | 'pageOut' | 'demote' | 'promote' | 'compact' | 'sampleEvery', number>
>;

export type OnDecision = (decision: Decision) => void;

function areSame(speed: Given['speed'], view: KernelView, shares?: readonly number[]): boolean {
  if (!speed || !shares) return speed === shares;
  return speed.of === view.processes && shares.every((share, at) => share === speed.shares[at]);
}

/** Follows each slot's answers, and keeps the latest changes. */
export class Answers {
  knowsProcesses = true;
  private readonly changes;
  private lastWatermark: WatermarkDecision | undefined;
  private lastZeroing: ZeroingDecision | undefined;
  private lastStall: Given | undefined;
  private lastPage: number | undefined = -1;
  private lastDemotion = '';
  private lastMove = '';
  private lastOrders: Orders | undefined;

  constructor(
    kept: number,
    private readonly onDecision?: OnDecision,
  ) {
    const of = (slot: PolicySlot) => new Changes(slot, kept + 1);
    this.changes = {
      wake: of('wake'),
      watermark: of('watermark'),
      zeroing: of('zeroing'),
      stall: of('stall'),
      reclaim: of('reclaim'),
      demote: of('placement'),
      trap: of('placement'),
      daemon: of('daemon'),
    };
  }

  wake(view: KernelView, { pollSeconds, interrupts }: WakePlan): void {
    const levels = interrupts && { low: interrupts.low, high: interrupts.high };
    this.changed(this.changes.wake, view, { pollSeconds, interrupts: levels });
  }

  /** This and the next two say whether the answer is a new one. */
  watermark(view: KernelView, decision: WatermarkDecision): boolean {
    const last = this.lastWatermark;
    const { heldPages, wakeKswapd, limitAllocation, clearHeld } = decision;
    const isSame =
      last?.heldPages === heldPages &&
      last.wakeKswapd === wakeKswapd &&
      last.limitAllocation === limitAllocation &&
      last.clearHeld === clearHeld;
    if (isSame) return false;
    // A strategy may give one object each time, and change it.
    const copy = (this.lastWatermark = { heldPages, wakeKswapd, limitAllocation, clearHeld });
    this.changed(this.changes.watermark, view, copy);
    return true;
  }

  zeroing(view: KernelView, { backlogPages, sweep }: ZeroingDecision): boolean {
    const last = this.lastZeroing;
    if (last?.backlogPages === backlogPages && last.sweep === sweep) return false;
    this.changed(this.changes.zeroing, view, (this.lastZeroing = { backlogPages, sweep }));
    return true;
  }

  /** `shares` are the speeds of the view's processes. */
  stall(view: KernelView, spin?: boolean, shares?: readonly number[]): boolean {
    const last = this.lastStall;
    if (last && last.spin === spin && areSame(last.speed, view, shares)) return false;
    const speed = shares && { of: view.processes, shares };
    this.changed(this.changes.stall, view, (this.lastStall = { spin, speed }));
    return true;
  }

  /** Each victim is a new answer. What is kept is only when the strategy found none, or one again. */
  reclaim(view: KernelView, page: number | undefined): void {
    const last = this.lastPage;
    if (page === last) return;
    this.lastPage = page;
    if (last === -1 || last === undefined || page === undefined) {
      this.changed(this.changes.reclaim, view, { page: page ?? null });
    } else if (this.onDecision) this.tell('reclaim', view, { page });
  }

  demote(view: KernelView, demote: string): void {
    if (demote !== this.lastDemotion) this.changed(this.changes.demote, view, { demote });
    this.lastDemotion = demote;
  }

  trap(view: KernelView, move: string, trap: Trap): void {
    if (move !== this.lastMove) this.changed(this.changes.trap, view, { trap: move }, trap);
    this.lastMove = move;
  }

  daemon(view: DaemonView, orders: Orders): void {
    const last = this.lastOrders;
    const keys = Object.keys(orders) as (keyof Orders)[];
    if (last && keys.every((key) => last[key] === orders[key])) return;
    this.changed(this.changes.daemon, view, (this.lastOrders = orders));
  }

  /** Each slot's answer as it stood then, and its changes since. */
  since(seconds: number): Answer[] {
    return Object.values(this.changes)
      .flatMap((changes) => changes.since(seconds))
      .sort((a, b) => a.seconds - b.seconds);
  }

  private changed(changes: Changes, view: KernelView, given: Given, trap?: Trap): void {
    changes.add(view.seconds, given);
    if (this.onDecision) this.tell(changes.slot, view, given, trap);
  }

  private tell(slot: PolicySlot, view: KernelView, given: Given, trap?: Trap): void {
    const seen = { view: copyOf(view, this.knowsProcesses), ...(trap && { trap }) };
    this.onDecision!({ seconds: view.seconds, slot, ...seen, decision: published(given) });
  }
}
