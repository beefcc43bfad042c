import type { MemoryController } from '@mxtlab/hw-controller';
import type { Clock } from '../cpu/clock.js';
import type { Disk } from '../swap/disk.js';
import type { KernelOptions } from '../contract/options.js';
import type { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import type { FrameTable } from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';

/** The parts that belong to the whole machine, and to no one node. */
export interface Foundation {
  readonly options: KernelOptions;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly swap: SwapArea;
  readonly backend: SwapBackend;
  readonly disk: Disk;
  readonly mappings: Mappings;
}
