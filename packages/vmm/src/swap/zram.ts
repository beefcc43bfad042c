import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { CompressedPool } from './compressed-pool.js';
import type { SwapBackend } from './swap-backend.js';

/** Swap that is all in DRAM. It takes any page, however badly that compresses. */
export const zram = (pool: CompressedPool): SwapBackend => ({
  isSynchronous: true,
  account: pool,
  store: (slot, frame) => (pool.store(slot, frame, PAGE_BYTES) ? 'stored' : 'refused'),
  load(slot, frame) {
    pool.move(slot, frame);
    pool.loads++;
    return 'moved';
  },
  forget: (slot) => pool.forget(slot),
  wantsWriteBack: () => false,
  nextWriteBack: () => undefined,
  shrink: (priority) => pool.allocator.shrink(priority),
});
