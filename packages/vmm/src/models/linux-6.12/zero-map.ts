import type { MemoryController } from '@mxtlab/hw-controller';
import type { SwapArea } from '../../swap/swap-area.js';
import type { SwapBackend } from '../../swap/swap-backend.js';

/** A page of zeros is a bit beside its slot, and reaches neither pool nor disk (mm/page_io.c). */
export function withZeroMap(
  backend: SwapBackend,
  controller: MemoryController,
  swap: SwapArea,
): SwapBackend {
  const { linesPerPage, carriesBytes, slotSizes } = controller;
  const zeros = new Uint8Array(swap.slots);

  function isZero(frame: number): boolean {
    for (let line = frame * linesPerPage; line < (frame + 1) * linesPerPage; line++) {
      const slot = controller.load(line);
      if (carriesBytes ? controller.bytesAt(slot).some(Boolean) : slotSizes[slot]) return false;
    }
    return true;
  }

  return {
    isSynchronous: backend.isSynchronous,
    account: backend.account,
    store(slot, frame) {
      zeros[slot] = Number(isZero(frame));
      return zeros[slot] ? 'stored' : backend.store(slot, frame);
    },
    load(slot, frame) {
      if (!zeros[slot]) return backend.load(slot, frame);
      controller.clearPage(frame);
      return backend.isSynchronous ? 'moved' : 'copied';
    },
    forget: (slot) => backend.forget(slot),
    wantsWriteBack: () => backend.wantsWriteBack(),
    nextWriteBack: () => backend.nextWriteBack(),
    shrink: (priority) => backend.shrink(priority),
  };
}
