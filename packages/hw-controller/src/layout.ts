import { entryBytes, type Geometry, paperGeometry } from '@mxtlab/compressor';
import { hardwareLimits, L3_WAYS } from './limits.js';

export const PAGE_BYTES = 4096;

export interface Latencies {
  readonly hitSeconds: number;
  readonly missSeconds: number;
  readonly compressSeconds: number;
  readonly decompressSeconds: number;
  /** Clearing one page in the table. */
  readonly clearSeconds: number;
}

/** The hardware. Every default is the paper's machine. */
export interface HardwareOptions extends Partial<Geometry> {
  /** Installed memory, up to 128 GiB. Default 512 MiB. */
  readonly physicalBytes?: number;
  /** Real over installed memory, from 1 to 64. Default 2, or 1 with compression off. */
  readonly staticRatio?: number;
  /** Default 32 MiB, or 1/16 of a smaller memory. */
  readonly l3Bytes?: number;
  /** Lets two lines of one page share their last sector. Default false. */
  readonly sectorSharing?: boolean;
  /** Default true. */
  readonly compression?: boolean;
  /** Edit the table and drop the cached lines, or write zeros through the L3. Default `direct`. */
  readonly pageClear?: 'direct' | 'through-cache';
  readonly latency?: Partial<Latencies>;
}

/** The hardware with every value settled, and the sizes that follow from them. */
export interface Layout extends Required<HardwareOptions> {
  readonly latency: Latencies;
  readonly realBytes: number;
  readonly tableBytes: number;
  /** What is left of installed memory beside the table. */
  readonly totalSectors: number;
}

/** Compression takes 256 cycles at 133 MHz. The rest are assumptions: see docs/reference/machine-keys.md. */
export const paperLatencies: Latencies = {
  hitSeconds: 60e-9,
  missSeconds: 200e-9,
  compressSeconds: 1925e-9,
  decompressSeconds: 480e-9,
  clearSeconds: 1e-6,
};

/** The pages of real memory that the table leaves to the kernel. */
export const usablePages = ({ realBytes, tableBytes }: Layout): number =>
  Math.floor((realBytes - tableBytes) / PAGE_BYTES) | 0;

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new RangeError(rule);
}

/** Throws a `RangeError` for hardware that cannot be built. */
export function layOut(options: HardwareOptions): Layout {
  const {
    physicalBytes = 512 * 2 ** 20,
    compression = true,
    staticRatio = compression ? 2 : 1,
    lineBytes = paperGeometry.lineBytes,
    sectorBytes = paperGeometry.sectorBytes,
    sectorSharing = false,
    pageClear = 'direct',
  } = options;
  const { lineSizes, sectorSizesFor, mostPhysicalBytes, mostStaticRatio } = hardwareLimits;
  const setBytes = L3_WAYS * lineBytes;
  const { l3Bytes = Math.ceil(Math.min(2 ** 25, physicalBytes / 16) / setBytes) * setBytes } =
    options;
  // V8 keeps giving new shapes to objects that start with a spread, and a run reads these at each line.
  const latency: Latencies = Object.assign({}, paperLatencies, options.latency);
  demand(
    physicalBytes > 0 && physicalBytes <= mostPhysicalBytes && physicalBytes % PAGE_BYTES === 0,
    `physicalBytes must be a whole number of 4 KiB pages, up to 128 GiB, not ${physicalBytes}`,
  );
  demand(
    staticRatio >= 1 && staticRatio <= (compression ? mostStaticRatio : 1),
    `staticRatio must be from 1 to 64, and 1 with compression off, not ${staticRatio}`,
  );
  demand(
    lineSizes.includes(lineBytes),
    `lineBytes must be a power of two from 256 to 4096, not ${lineBytes}`,
  );
  demand(
    sectorSizesFor(lineBytes).includes(sectorBytes),
    `sectorBytes must be 1/2, 1/4, 1/8 or 1/16 of a line and at least 32, not ${sectorBytes}`,
  );
  demand(
    l3Bytes > 0 && l3Bytes % setBytes === 0,
    `l3Bytes must be a multiple of ${setBytes}, one set of four lines, not ${l3Bytes}`,
  );
  demand(
    Object.values(latency).every((seconds) => seconds >= 0 && seconds < Infinity),
    'each latency must be zero or more seconds',
  );
  const realBytes = Math.floor((physicalBytes * staticRatio) / PAGE_BYTES) * PAGE_BYTES;
  const tableBytes = compression
    ? (realBytes / lineBytes) * entryBytes({ lineBytes, sectorBytes })
    : 0;
  demand(tableBytes <= physicalBytes, 'the table outgrows installed memory: lower staticRatio');
  demand(
    physicalBytes / sectorBytes <= hardwareLimits.mostSectors,
    'a 30-bit pointer cannot reach every sector: raise sectorBytes',
  );
  demand(
    realBytes / lineBytes <= hardwareLimits.mostLines,
    'real memory has over 2^30 lines: raise lineBytes, or lower staticRatio',
  );
  return {
    physicalBytes,
    staticRatio,
    l3Bytes,
    lineBytes,
    sectorBytes,
    sectorSharing,
    compression,
    pageClear,
    latency,
    realBytes,
    tableBytes,
    totalSectors: Math.floor((physicalBytes - tableBytes) / sectorBytes),
  };
}
