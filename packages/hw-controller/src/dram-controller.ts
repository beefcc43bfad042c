import type { Codec } from '@mxtlab/compressor';
import type { BurstPort } from './burst.js';
import { DramPort } from './dram-port.js';
import { type Layout, layOut, PAGE_BYTES } from './layout.js';
import type { MemoryController } from './memory-controller.js';
import { Registers } from './registers.js';

export interface DramOptions {
  readonly dramBytes: number;
  /** The unit of a reference. */
  readonly lineBytes: number;
  /** What every reference takes. No cache is modelled. */
  readonly accessSeconds: number;
  /** Clearing one page. */
  readonly clearSeconds: number;
}

/** DRAM in the compressing controller's terms: real memory with no table, sector or L3. */
export function layOutDram(options: DramOptions): Layout {
  const { dramBytes, lineBytes, accessSeconds, clearSeconds } = options;
  if (!(dramBytes > 0 && dramBytes % PAGE_BYTES === 0)) {
    throw new RangeError(`dramBytes must be a whole number of 4 KiB pages, not ${dramBytes}`);
  }
  const latency = {
    ...{ hitSeconds: accessSeconds, missSeconds: accessSeconds, clearSeconds },
    ...{ compressSeconds: 0, decompressSeconds: 0 },
  };
  const layout = layOut({ compression: false, lineBytes, sectorBytes: lineBytes / 2, latency });
  return Object.assign(layout, {
    realBytes: dramBytes,
    physicalBytes: 0,
    l3Bytes: 0,
    totalSectors: 0,
  });
}

/**
 * Plain memory, which cannot run out under the kernel's feet: its registers stay at zero. Each line
 * is its own slot. Without a codec a slot holds the size that its content would compress to, which
 * is what zswap and zram need to know.
 */
export class DramController implements MemoryController {
  readonly layout: Layout;
  readonly registers = new Registers();
  readonly linesPerPage: number;
  readonly slotSizes: Uint16Array;
  readonly stagingSlot: number;
  readonly carriesBytes: boolean;
  readonly missed = false;
  readonly utilization = 0;
  readonly port?: BurstPort | undefined;
  latencySeconds = 0;
  private readonly accessSeconds: number;
  private readonly lines = new Map<number, Uint8Array>();

  constructor(
    options: DramOptions,
    readonly codec?: Codec,
    slotSizes?: Uint16Array,
  ) {
    this.layout = layOutDram(options);
    this.accessSeconds = options.accessSeconds;
    this.linesPerPage = (PAGE_BYTES / options.lineBytes) | 0;
    this.stagingSlot = (options.dramBytes / options.lineBytes) | 0;
    this.slotSizes = slotSizes ?? new Uint16Array(this.stagingSlot + 1);
    this.carriesBytes = codec !== undefined;
    if (new.target === DramController && !codec)
      this.port = new DramPort(this.accessSeconds, this.slotSizes);
  }

  bytesAt(slot: number): Uint8Array {
    let bytes = this.lines.get(slot);
    if (!bytes) this.lines.set(slot, (bytes = new Uint8Array(this.layout.lineBytes)));
    return bytes;
  }

  load(line: number): number {
    this.latencySeconds = this.accessSeconds;
    return line;
  }

  overwrite(line: number): number {
    return this.load(line);
  }

  install(line: number): boolean {
    if (this.carriesBytes) this.bytesAt(line).set(this.bytesAt(this.stagingSlot));
    else this.slotSizes[line] = this.slotSizes[this.stagingSlot]!;
    return true;
  }

  clearPage(page: number): boolean {
    const first = page * this.linesPerPage;
    for (let line = first; line < first + this.linesPerPage; line++) {
      if (this.carriesBytes) this.lines.delete(line);
      else this.slotSizes[line] = 0;
    }
    this.latencySeconds = this.layout.latency.clearSeconds;
    return true;
  }

  storedBytesOfPage(): number {
    return PAGE_BYTES;
  }

  /** It keeps no count that could go wrong. */
  audit(): void {}
}
