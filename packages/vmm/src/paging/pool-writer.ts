import { DIRTY, type FrameTable } from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { NodeState } from '../memory/node-state.js';
import type { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import type { Pager } from './pager.js';

interface Parts {
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  /** The node that holds the pool. */
  readonly home: NodeState;
  readonly swap: SwapArea;
  readonly backend: SwapBackend;
  readonly pager: Pager;
}

/** zswap's worker, which moves pages from the pool to the disk. */
export class PoolWriter {
  constructor(private readonly parts: Parts) {}

  /** Moves one page, through a frame, if the pool wants that. Says whether it did. */
  writeBackOne(): boolean {
    const { frames, mappings, home, swap, backend, pager } = this.parts;
    if (backend.account.framePages === 0) return false;
    if (pager.queueRoom === 0 || home.pool.freePages <= home.machine.bootMinPages) return false;
    const slot = backend.nextWriteBack();
    if (slot === undefined) return false;
    const space = frames.spaces[swap.owners[slot]!]!;
    const frame = home.pool.take();
    backend.load(slot, frame);
    frames.diskCopies[frame] = slot + 1;
    mappings.map(space, swap.pages[slot]!, frame, DIRTY);
    pager.startWrite(space, frame);
    return true;
  }
}
