import type { Action } from '../measurements.js';
import type { WitnessedMachine } from './gauges.js';

/** The policy's latest request of one kind, followed until it takes hold. */
export class Request {
  isPending = false;
  private isAsked = false;
  private askedSeconds = NaN;
  private dueSeconds = Infinity;
  private droppedSeconds = Infinity;
  /** The machine's count of reclaimed pages when it was made. */
  private pagesChosen = 0;

  constructor(
    private readonly kind: Action['kind'],
    private readonly machine: WitnessedMachine,
  ) {}

  /** Whether the policy is asking for it now. */
  set(isAsked: boolean): void {
    if (isAsked === this.isAsked) return;
    const { view, effects } = this.machine;
    this.isAsked = isAsked;
    if (isAsked) {
      this.askedSeconds = view.seconds;
      this.dueSeconds = this.droppedSeconds = Infinity;
      this.pagesChosen = effects.pagesChosen;
      this.isPending = true;
      return;
    }
    this.droppedSeconds = view.seconds;
    // kswapd and the sweep go on by themselves once they have been signalled.
    if (!this.isPending || this.kind === 'reclaim' || this.kind === 'sweep') return;
    this.isPending = false;
    this.dueSeconds = Infinity;
  }

  follow(seconds: number): void {
    this.dueSeconds = Math.max(this.askedSeconds, this.dueAt(seconds));
    this.isPending = this.dueSeconds > seconds;
  }

  /** Nothing if it was never made. */
  toActions(): Action[] {
    if (this.isPending) this.follow(this.machine.view.seconds);
    const { kind, askedSeconds, dueSeconds, droppedSeconds } = this;
    if (Number.isNaN(askedSeconds)) return [];
    const when = this.isPending ? { dueSeconds } : { tookHoldSeconds: dueSeconds };
    const dropped = droppedSeconds < Infinity && { droppedSeconds };
    return [{ kind, askedSeconds, ...(dueSeconds < Infinity && when), ...dropped }];
  }

  /** When it took hold or will, as far as the machine shows now. */
  private dueAt(seconds: number): number {
    const { kernelView: view, effects } = this.machine;
    switch (this.kind) {
      case 'spin':
        return effects.spinnersAt;
      case 'slow':
        return effects.throttleAt;
      case 'reclaim':
        return effects.pagesChosen > this.pagesChosen ? seconds : Infinity;
      case 'sweep':
        return view.unzeroedPages === 0 ? seconds : Infinity;
      case 'hold':
        // Held pages that are free anyway change nothing.
        return view.freePages <= view.machine.bootHighPages + view.heldPages ? seconds : Infinity;
    }
  }
}
