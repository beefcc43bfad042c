import type { AddressSpace } from '../../memory/address-space.js';
import {
  AWAITED,
  BUSY,
  READ_AHEAD,
  REFERENCED,
  UNMAPPED,
  WRITTEN,
} from '../../memory/frame-table.js';
import type { ModelParts, Paging } from '../kernel-model.js';
import { FileWindow } from './file-read-ahead.js';
import { MappedFile } from './mapped-file.js';
import { SwapWindow } from './swap-read-ahead.js';

const WANTED = UNMAPPED | AWAITED | REFERENCED;

function forEachSpace<A>(create: (space: AddressSpace) => A): (space: AddressSpace) => A {
  const known = new WeakMap<AddressSpace, A>();
  return (space) => known.get(space) ?? known.set(space, create(space)).get(space)!;
}

/**
 * A page that is read ahead waits, unmapped, for a minor fault. Unless a file is `mapped`, it is
 * reached through `read` and `write`, so its pages are in no page table and the kernel sees every use.
 */
export function paging(parts: ModelParts): Paging {
  const { options, clock, frames, swap, backend, mappings, pager, home } = parts;
  const { machine, pool } = home.state;
  const { rotational, pageCluster } = options.swap;
  const diskWindow = rotational ? new SwapWindow(pageCluster) : undefined;
  const swapWindowOf = forEachSpace(() => diskWindow ?? new SwapWindow(pageCluster));
  const fileWindowOf = forEachSpace((space) => new FileWindow(space, space.file!.readAheadPages));
  const mappedFileOf = forEachSpace(
    (space) => new MappedFile({ machine, frames, mappings }, space),
  );

  /** Linux would reclaim to make room. This leaves the page out, which only happens near `min`. */
  function readAhead(space: AddressSpace, page: number, flags: number): void {
    if (pool.freePages <= machine.bootMinPages / 2) return;
    if (pager.incomingPages < machine.maxIncomingPages) pager.read(space, page, UNMAPPED | flags);
  }

  function readFileWindow(space: AddressSpace, { start, pages, marker }: FileWindow): void {
    for (let page = start; page < Math.min(space.file!.pages, start + pages); page++) {
      if (space.entry(page) <= 0) readAhead(space, page, page === marker ? READ_AHEAD : 0);
    }
  }

  /** In the disk's order. The pages before the wanted one leave it a place in the queue. */
  function readMapped(space: AddressSpace, page: number, store: boolean): void {
    const file = mappedFileOf(space);
    const readsAround = file.onMiss(page, store);
    for (let each = file.window.start; readsAround && each < page; each++) {
      const hasRoom = pager.incomingPages + 1 < machine.maxIncomingPages;
      if (hasRoom && space.entry(each) <= 0) readAhead(space, each, 0);
    }
    pager.read(space, page, WANTED);
    if (readsAround) readFileWindow(space, file.window);
  }

  function touchMapped(space: AddressSpace, frame: number, store: boolean): void {
    const file = mappedFileOf(space);
    if ((frames.flags[frame]! & (UNMAPPED | AWAITED)) === UNMAPPED) {
      clock.seconds += options.kernel.faultSeconds;
    }
    if (!file.onHit(frame, store)) return;
    readFileWindow(space, file.window);
    home.kswapd.wakeIfLow();
  }

  function readAddresses(space: AddressSpace, page: number): void {
    const window = swapWindowOf(space);
    window.around(page);
    for (let each = window.start; each < window.end; each++) {
      if (space.entry(each) < 0) readAhead(space, each, READ_AHEAD);
    }
  }

  function readSlots(slot: number, window: SwapWindow): void {
    window.aligned(slot);
    for (let each = window.start; each < Math.min(swap.slots, window.end); each++) {
      const owner = frames.spaces[swap.owners[each]!];
      const page = swap.pages[each]!;
      if (owner && owner.entry(page) < 0) readAhead(owner, page, READ_AHEAD);
    }
  }

  function touchFile(space: AddressSpace, frame: number, wasMarker: boolean): void {
    const window = fileWindowOf(space);
    const page = frames.pages[frame]!;
    if (page !== window.previous) mappings.stateOf(frame).lists.noteAccess(frame);
    window.previous = page;
    // At `min` the reader is left to miss, and so to reclaim for itself.
    if (!wasMarker || pool.freePages <= pool.minPages || !window.onMarker(page)) return;
    readFileWindow(space, window);
    home.kswapd.wakeIfLow();
  }

  function map(space: AddressSpace, frame: number, flags: number): void {
    const window = swapWindowOf(space);
    if (flags & READ_AHEAD) window.hits++;
    if (!diskWindow) window.previous = frames.pages[frame]!;
    if ((flags & AWAITED) === 0) clock.seconds += options.kernel.faultSeconds;
    if (2 * swap.usedSlots > swap.slots && (flags & BUSY) === 0) mappings.markDirty(space, frame);
  }

  return {
    readIn(space, page, store) {
      if (space.file?.mapped) return readMapped(space, page, store);
      const slot = -space.entry(page) - 1;
      const file = space.file && fileWindowOf(space);
      const isStream = file?.onMiss(page);
      pager.read(space, page, WANTED);
      if (isStream) readFileWindow(space, file!);
      if (file || backend.isSynchronous) return;
      if (diskWindow) readSlots(slot, diskWindow);
      else readAddresses(space, page);
    },
    touch(space, frame, store) {
      if (space.file?.mapped) return touchMapped(space, frame, store);
      const flags = frames.flags[frame]!;
      const kept = flags & ~(UNMAPPED | AWAITED | READ_AHEAD | WRITTEN);
      frames.flags[frame] = space.file ? kept | UNMAPPED : kept;
      // It must not stand in front of the other written pages.
      if (flags & WRITTEN) mappings.stateOf(frame).lists.renew(frame);
      if (space.file) touchFile(space, frame, (flags & READ_AHEAD) !== 0);
      else map(space, frame, flags);
    },
  };
}
