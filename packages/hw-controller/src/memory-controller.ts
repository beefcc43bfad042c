import type { Codec } from '@mxtlab/compressor';
import type { BurstPort } from './burst.js';
import type { Layout } from './layout.js';
import type { Registers } from './registers.js';

/**
 * Memory as a kernel reaches it, a line at a time: through the compressing `Controller`, whose
 * members say what each of these means, a `DramController`, or a `TieredMemory` of both.
 */
export interface MemoryController {
  readonly layout: Layout;
  /** DRAM in front of the memory that `layout` describes. Its pages follow that memory's. */
  readonly dramLayout?: Layout;
  readonly registers: Registers;
  readonly linesPerPage: number;
  readonly slotSizes: Uint16Array;
  readonly stagingSlot: number;
  readonly latencySeconds: number;
  readonly missed: boolean;
  readonly carriesBytes: boolean;
  /** Present if it carries bytes. What it gives may last only until its next call. */
  readonly codec?: Codec | undefined;
  readonly utilization: number;
  /** Absent if it can only take a reference at a time. */
  readonly port?: BurstPort | undefined;
  onExhausted?: (line: number) => void;
  bytesAt(slot: number): Uint8Array;
  load(line: number): number;
  overwrite(line: number): number;
  install(line: number): boolean;
  clearPage(page: number): boolean;
  storedBytesOfPage(page: number): number;
  audit(): void;
}
