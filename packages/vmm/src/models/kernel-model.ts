import type { Task } from '../cpu/task.js';
import type { Pager } from '../paging/pager.js';
import type { AddressSpace } from '../memory/address-space.js';
import type { Foundation } from '../paging/foundation.js';
import type { Watermarks } from '../memory/free-pool.js';
import type { Node } from '../paging/node.js';
import type { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';

/** What a model's rules work on: the node that faults allocate from, and what all nodes share. */
export type ModelParts = Foundation & Node & { readonly pager: Pager };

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
  /** Whether a page stays in memory, unmapped, after its write ends and until reclaim next runs. */
  readonly keepsWrittenPages: boolean;
  /** The slot at which the next cluster of swap slots starts. */
  clusterStart(swap: SwapArea): number;
  /** What the kernel itself puts in front of the machine's swap. */
  swapFront(backend: SwapBackend, parts: Pick<Foundation, 'controller' | 'swap'>): SwapBackend;
  paging(parts: ModelParts): Paging;
  /**
   * What a process must do before it takes a frame. That says whether it may take one now. If not,
   * it tries again when it next runs.
   */
  allocation(parts: ModelParts): (process: Task) => boolean;
}
