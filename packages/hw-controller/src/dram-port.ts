import { type Burst, BURST_LOAD, type BurstPort } from './burst.js';

/** Plain memory has no signals, so any burst fits. */
const ENDLESS_ROOM = 2 ** 30 - 1;

/** Bursts on plain memory, where each line is its own slot. */
export class DramPort implements BurstPort {
  readonly fastestSeconds: number;

  constructor(
    readonly slowestSeconds: number,
    private readonly slotSizes: Uint16Array,
  ) {
    this.fastestSeconds = slowestSeconds;
  }

  room(): number {
    return ENDLESS_ROOM;
  }

  serve({ lines, sizes, latencySeconds }: Burst, count: number): number {
    const { slotSizes, slowestSeconds } = this;
    for (let at = 0; at < count; at++) {
      if (sizes[at] === BURST_LOAD) sizes[at] = slotSizes[lines[at]!]!;
      else slotSizes[lines[at]!] = sizes[at]!;
      latencySeconds[at] = slowestSeconds;
    }
    return 0;
  }
}
