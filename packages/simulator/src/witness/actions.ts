import type { Action } from '../measurements.js';
import type { WitnessedMachine } from './gauges.js';
import { Request } from './request.js';

/** All that a policy can ask of the kernel. */
export class Actions {
  readonly hold: Request;
  readonly reclaim: Request;
  readonly sweep: Request;
  readonly spin: Request;
  readonly slow: Request;
  private readonly all: readonly Request[];

  constructor(machine: WitnessedMachine) {
    this.all = [
      (this.hold = new Request('hold', machine)),
      (this.reclaim = new Request('reclaim', machine)),
      (this.sweep = new Request('sweep', machine)),
      (this.spin = new Request('spin', machine)),
      (this.slow = new Request('slow', machine)),
    ];
  }

  /** Says whether any has yet to take hold. */
  follow(seconds: number): boolean {
    let isPending = false;
    for (const request of this.all) {
      if (request.isPending) request.follow(seconds);
      isPending ||= request.isPending;
    }
    return isPending;
  }

  /** In the order in which they were asked for. */
  list(): Action[] {
    return this.all
      .flatMap((each) => each.toActions())
      .sort((a, b) => a.askedSeconds - b.askedSeconds);
  }
}
