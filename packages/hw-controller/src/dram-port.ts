import type { Burst, BurstPort } from './burst.js';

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

  serve(
    { lines, sizes, latencySeconds, wantsSizes }: Burst,
    count: number,
    wantsTimes: boolean,
  ): number {
    const { slotSizes, slowestSeconds } = this;
    for (let at = 0; at < count; at++) {
      if (sizes[at]! >= 0) slotSizes[lines[at]!] = sizes[at]!;
      else if (wantsSizes) sizes[at] = slotSizes[lines[at]!]!;
    }
    for (let at = 0; wantsTimes && at < count; at++) latencySeconds[at] = slowestSeconds;
    return 0;
  }
}
