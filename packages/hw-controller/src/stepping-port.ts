import type { Burst, BurstPort } from './burst.js';
import type { MemoryController } from './memory-controller.js';

/** Bursts on two memories that share a bus, a line at a time. Only the device can raise a signal. */
export class SteppingPort implements BurstPort {
  readonly fastestSeconds: number;
  readonly slowestSeconds: number;

  constructor(
    private readonly memory: MemoryController,
    private readonly device: BurstPort,
    dramSeconds: number,
  ) {
    this.fastestSeconds = Math.min(device.fastestSeconds, dramSeconds);
    this.slowestSeconds = Math.max(device.slowestSeconds, dramSeconds);
  }

  room(): number {
    return this.device.room();
  }

  serve({ lines, sizes, latencySeconds }: Burst, count: number): number {
    const { memory } = this;
    const { slotSizes } = memory;
    let misses = 0;
    for (let at = 0; at < count; at++) {
      if (sizes[at]! < 0) sizes[at] = slotSizes[memory.load(lines[at]!)]!;
      else slotSizes[memory.overwrite(lines[at]!)] = sizes[at]!;
      latencySeconds[at] = memory.latencySeconds;
      if (memory.missed) misses++;
    }
    return misses;
  }
}
