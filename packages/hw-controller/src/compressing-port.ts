import { type Burst, BURST_LOAD, type BurstPort } from './burst.js';
import { type L3Cache, MOST_RECENT } from './l3-cache.js';
import type { Layout } from './layout.js';
import type { Registers } from './registers.js';
import type { SectorLedger } from './sector-ledger.js';

/** How far SUR may move in either direction before it could rise past the threshold. */
const distance = (sur: number, threshold: number): number =>
  sur <= threshold ? threshold - sur : sur - threshold - 1;

/**
 * `Controller.access` for a whole burst, on a controller that compresses and shares no sectors.
 * Most of a run's time is spent here, so it is one loop that calls nothing. `Controller` is the
 * one to read, and a property test holds the two equal.
 */
export class CompressingPort implements BurstPort {
  readonly fastestSeconds: number;
  readonly slowestSeconds: number;
  /** A hit; then a miss, with 1 more if it writes a line back and 2 more if it decompresses one. */
  private readonly latencies: Float64Array;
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
    const misses = [missSeconds, missSeconds + compressSeconds];
    const decompressed = misses.map((seconds) => seconds + decompressSeconds);
    this.latencies = Float64Array.of(hitSeconds, ...misses, ...decompressed);
    this.fastestSeconds = Math.min(...this.latencies);
    this.slowestSeconds = Math.max(...this.latencies);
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

  serve({ lines, sizes, latencySeconds }: Burst, count: number): number {
    const { l3, ledger, registers, slotSizes, latencies, lineBytes, longestCode } = this;
    const { lines: cached, dirty, order } = l3;
    const { sizes: stored, sectorsBySize } = ledger;
    let { sur, peak } = registers;
    let misses = 0;
    for (let at = 0; at < count; at++) {
      const line = lines[at]!;
      const set = l3.setOf(line);
      const recency = order[set]!;
      let slot = l3.find(set, line);
      let kind = 0;
      if (slot < 0) {
        misses++;
        kind = 1;
        slot = (set << 2) | (recency & 3);
        if (dirty[slot] !== 0) {
          const victim = cached[slot]!;
          const size = slotSizes[slot]! > longestCode ? lineBytes : slotSizes[slot]!;
          sur += sectorsBySize[size]! - sectorsBySize[stored[victim]!]!;
          if (sur > peak) peak = sur;
          stored[victim] = size;
          dirty[slot] = 0;
          kind = 2;
        }
        const size = stored[line]!;
        if (size > 0 && size < lineBytes) kind += 2;
        cached[slot] = line;
        slotSizes[slot] = size;
      }
      order[set] = MOST_RECENT[(recency << 2) | (slot & 3)]!;
      latencySeconds[at] = latencies[kind]!;
      const size = sizes[at]!;
      if (size === BURST_LOAD) {
        sizes[at] = slotSizes[slot]!;
      } else {
        slotSizes[slot] = size;
        dirty[slot] = 1;
      }
    }
    registers.sur = ledger.usedSectors = sur;
    registers.peak = peak;
    return misses;
  }
}
