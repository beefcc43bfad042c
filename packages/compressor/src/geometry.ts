/** How memory is cut up for compression and for storage. */
export interface Geometry {
  readonly lineBytes: number;
  readonly sectorBytes: number;
}

export const paperGeometry: Geometry = { lineBytes: 1024, sectorBytes: 256 };

/** A table entry has 16 bytes, or 4 for each pointer when a line can need more than four. */
export const entryBytes = ({ lineBytes, sectorBytes }: Geometry): number =>
  Math.max(16, (4 * lineBytes) / sectorBytes);

/** A code that fits beside the entry's control byte takes no sector: 120 bits in the paper. */
export function sectorsFor(compressedBytes: number, geometry: Geometry): number {
  if (compressedBytes < entryBytes(geometry)) return 0;
  return Math.ceil(Math.min(compressedBytes, geometry.lineBytes) / geometry.sectorBytes);
}

const GRANULE_BYTES = 32;

/** What a code takes of its last sector, in the whole granules by which two lines share one. */
export const tailBytes = (codeBytes: number, { sectorBytes }: Geometry): number =>
  Math.ceil((codeBytes % sectorBytes || sectorBytes) / GRANULE_BYTES) * GRANULE_BYTES;
