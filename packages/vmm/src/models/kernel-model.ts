import type { MemoryController } from '@mxtlab/hw-controller';
import type { KernelOptions } from '../contract/options.js';
import type { Clock } from '../cpu/clock.js';
import type { Task } from '../cpu/task.js';
import type { AddressSpace } from '../memory/address-space.js';
import type { FrameTable } from '../memory/frame-table.js';
import type { Watermarks } from '../memory/free-pool.js';
import type { Mappings } from '../memory/mappings.js';
import type { Node } from '../paging/node.js';
import type { Pager, WriteRule } from '../paging/pager.js';
import type { Disk } from '../swap/disk.js';
import type { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';

/** What a model's rules for a fault work on. */
export interface ModelParts {
  readonly options: KernelOptions;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  readonly swap: SwapArea;
  readonly backend: SwapBackend;
  readonly disk: Disk;
  readonly pager: Pager;
  /** The node that faults allocate from. */
  readonly home: Node;
}

/** How pages come back from swap and from files. */
export interface Paging {
  /** Starts to bring in the page, and those that it reads ahead. A frame is free. */
  readIn(space: AddressSpace, page: number, store: boolean): void;
  /** A reference has trapped on a page that is in memory, and is about to go ahead. */
  touch(space: AddressSpace, frame: number, store: boolean): void;
}

/** The rules that differ from one version of Linux to another. */
export interface KernelModel {
  watermarks(totalPages: number): Watermarks;
  /** The disk may be reading this many pages at once, however small the machine. */
  readonly leastIncomingPages: number;
  writeRule(frames: FrameTable, mappings: Mappings): WriteRule;
  /** The slot at which the next cluster of swap slots starts. */
  clusterStart(swap: SwapArea): number;
  /** What the kernel itself puts in front of the machine's swap. */
  swapFront(backend: SwapBackend, controller: MemoryController, swap: SwapArea): SwapBackend;
  paging(parts: ModelParts): Paging;
  /**
   * What a process must do before it takes a frame. That says whether it may take one now. If not,
   * it tries again when it next runs.
   */
  allocation(parts: ModelParts): (process: Task) => boolean;
}
