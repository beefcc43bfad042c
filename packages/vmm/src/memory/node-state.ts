import type { MachineFacts } from '../contract/view.js';
import { FrameRing } from './frame-ring.js';
import type { FreePool } from './free-pool.js';
import type { PageLists } from './page-lists.js';

export class FileCache extends FrameRing {
  /** Its frames that the disk is reading or writing. */
  busyPages = 0;
  /** Its locked frames, which are not in the ring. */
  lockedPages = 0;
}

/** A node's state: which of its frames are free, and the order of those that are not. */
export interface NodeState {
  /** The node's number. Memory behind a controller is always node 0. */
  readonly index: number;
  /** The machine as it would be with this node alone. */
  readonly machine: MachineFacts;
  /** Its free frames and its watermarks. */
  readonly pool: FreePool;
  readonly lists: PageLists;
  readonly fileCache: FileCache;
}
