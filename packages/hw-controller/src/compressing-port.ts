import type { Burst, BurstPort } from './burst.js';
import { type L3Cache, MOST_RECENT } from './l3-cache.js';
import type { Latencies, Layout } from './layout.js';
import type { Registers } from './registers.js';
import type { SectorLedger } from './sector-ledger.js';

/** How far SUR may move in either direction before it could rise past the threshold. */
const distance = (sur: number, threshold: number): number =>
  sur <= threshold ? threshold - sur : sur - threshold - 1;

/**
 * `Controller.access` for a whole burst, on a controller that compresses and shares no sectors.
 * No other loop takes as much of a run's time, so this one is written out flat. `Controller` is the
 * one to read, and a property test holds the two equal.
 */
export class CompressingPort implements BurstPort {
  readonly fastestSeconds: number;
  readonly slowestSeconds: number;
  private readonly latency: Latencies;
  /** One write-back moves SUR by at most a line's sectors, which are 2 to this power. */
  private readonly sectorsShift: number;
  private readonly totalSectors: number;
  private readonly lineBytes: number;
  private readonly longestCode: number;

  constructor(
    layout: Layout,
    private readonly l3: L3Cache,
    private readonly ledger: SectorLedger,
    private readonly registers: Registers,
    private readonly slotSizes: Uint16Array,
  ) {
    const { hitSeconds, missSeconds, compressSeconds, decompressSeconds } = layout.latency;
    this.latency = layout.latency;
    this.fastestSeconds = Math.min(hitSeconds, missSeconds);
    this.slowestSeconds = Math.max(hitSeconds, missSeconds + compressSeconds + decompressSeconds);
    this.sectorsShift = 31 - Math.clz32(layout.lineBytes / layout.sectorBytes);
    this.totalSectors = layout.totalSectors | 0;
    this.lineBytes = layout.lineBytes | 0;
    this.longestCode = (layout.lineBytes - layout.sectorBytes) | 0;
  }

  room(): number {
    const { sur, sutlr, suthr, watchedSectors } = this.registers;
    const above = Math.min(this.totalSectors, watchedSectors!) - sur;
    const sectors = Math.min(above, distance(sur, sutlr), distance(sur, suthr));
    return Math.max(0, sectors) >> this.sectorsShift;
  }

  serve(
    { lines, sizes, latencySeconds, wantsSizes }: Burst,
    count: number,
    wantsTimes: boolean,
  ): number {
    const { l3, ledger, registers, slotSizes, lineBytes, longestCode } = this;
    const { hitSeconds, missSeconds, compressSeconds, decompressSeconds } = this.latency;
    const { lines: cached, dirty, order } = l3;
    const { sizes: stored, sectorsBySize } = ledger;
    let { sur, peak } = registers;
    let misses = 0;
    for (let at = 0; at < count; at++) {
      const line = lines[at]!;
      const given = sizes[at]!;
      const isLoad = given < 0;
      const set = l3.setOf(line);
      const recency = order[set]!;
      let slot = l3.find(set, line);
      if (slot >= 0) {
        order[set] = MOST_RECENT[(recency << 2) | (slot & 3)]!;
        if (wantsTimes) latencySeconds[at] = hitSeconds;
        if (!isLoad) {
          slotSizes[slot] = given;
          dirty[slot] = 1;
        } else if (wantsSizes) sizes[at] = slotSizes[slot]!;
        continue;
      }
      misses++;
      slot = (set << 2) | (recency & 3);
      order[set] = (recency >> 2) | (recency << 6);
      const wasDirty = dirty[slot] !== 0;
      if (wasDirty) {
        const victim = cached[slot]!;
        const code = slotSizes[slot]!;
        const before = stored[victim]!;
        const size = code > longestCode ? lineBytes : code;
        if (size !== before) {
          sur = (sur + sectorsBySize[size]! - sectorsBySize[before]!) | 0;
          if (sur > peak) peak = sur;
          stored[victim] = size;
        }
      }
      cached[slot] = line;
      dirty[slot] = isLoad ? 0 : 1;
      const size = stored[line]!;
      slotSizes[slot] = isLoad ? size : given;
      if (wantsSizes && isLoad) sizes[at] = size;
      if (!wantsTimes) continue;
      const seconds = wasDirty ? missSeconds + compressSeconds : missSeconds;
      latencySeconds[at] = size > 0 && size < lineBytes ? seconds + decompressSeconds : seconds;
    }
    registers.sur = ledger.usedSectors = sur;
    registers.peak = peak;
    return misses;
  }
}
