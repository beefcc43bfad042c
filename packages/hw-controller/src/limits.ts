export const L3_WAYS = 4;

/** No access takes less, so that simulated time moves even with every latency at zero. */
export const SHORTEST_ACCESS_SECONDS = 1e-9;

const LINE_SIZES: readonly number[] = [256, 512, 1024, 2048, 4096];
const LEAST_SECTOR_BYTES = 32;

/** What hardware can be built. `layOut` enforces it, and a scenario's refusals explain it. */
export const hardwareLimits = {
  lineSizes: LINE_SIZES,
  /** A line is cut into 2 to 16 sectors. */
  sectorSizesFor: (lineBytes: number): number[] =>
    [16, 8, 4, 2].map((count) => lineBytes / count).filter((size) => size >= LEAST_SECTOR_BYTES),
  l3Ways: L3_WAYS,
  mostPhysicalBytes: 128 * 2 ** 30,
  mostStaticRatio: 64,
  /** A pointer in the table has 30 bits. */
  mostSectors: 2 ** 30,
  /** With those of DRAM beside them, their numbers fit 31 bits. */
  mostLines: 2 ** 30,
} as const;
