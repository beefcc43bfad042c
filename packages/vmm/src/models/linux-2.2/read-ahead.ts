import type { AddressSpace, FileBacking } from '../../memory/address-space.js';
import { REFERENCED } from '../../memory/frame-table.js';
import type { ModelParts, Paging } from '../kernel-model.js';

/** Swap-in reads this many aligned slots. */
export const CLUSTER_PAGES = 16;

export function paging({ frames, swap, backend, disk, pager, home }: ModelParts): Paging {
  const { machine, pool } = home.state;
  const hasRoom = (reservedPages: number): boolean =>
    pool.freePages > reservedPages + machine.bootMinPages / 2 &&
    pager.incomingPages + reservedPages < machine.maxIncomingPages;

  function readFile(space: AddressSpace, file: FileBacking, page: number): void {
    pager.read(space, page, REFERENCED);
    const end = Math.min(file.pages, page + file.readAheadPages);
    for (let next = page + 1; next < end && hasRoom(0); next++) {
      if (space.entry(next) <= 0) pager.read(space, next, 0);
    }
  }

  /**
   * swapin_readahead: the aligned slots around the page's, from the first of them. It gives up at
   * a free slot or a full queue, even before it has come to the page.
   */
  function readCluster(space: AddressSpace, page: number): void {
    const slot = -space.entry(page) - 1;
    const first = slot - (slot % CLUSTER_PAGES);
    const end = Math.min(swap.slots, first + CLUSTER_PAGES);
    for (let each = first; each < end && swap.owners[each] !== 0; each++) {
      if (pager.swapPagesInFlight >= disk.queuePages) break;
      const owner = frames.spaces[swap.owners[each]!]!;
      const neighbour = swap.pages[each]!;
      if (each === slot) pager.read(space, page, REFERENCED);
      else if (owner.entry(neighbour) < 0 && hasRoom(each < slot ? 1 : 0)) {
        pager.read(owner, neighbour, 0);
      }
    }
  }

  return {
    readIn(space, page) {
      if (space.file) return readFile(space, space.file, page);
      if (!backend.isSynchronous) readCluster(space, page);
      if (space.entry(page) < 0) pager.read(space, page, REFERENCED);
    },
    touch() {},
  };
}
