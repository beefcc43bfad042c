import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';
import type { KernelOptions } from '../contract/options.js';
import type { MachineFacts } from '../contract/view.js';
import type { Clock } from '../cpu/clock.js';
import type { Pressure } from '../cpu/pressure.js';
import { FrameTable } from '../memory/frame-table.js';
import { FreePool } from '../memory/free-pool.js';
import { Mappings } from '../memory/mappings.js';
import { FileCache, type NodeState } from '../memory/node-state.js';
import { PageLists } from '../memory/page-lists.js';
import { modelOf } from '../models/kernel-models.js';
import { Pager } from '../paging/pager.js';
import { Refaults } from '../paging/refaults.js';
import { backendFor } from '../swap/backends.js';
import { Disk } from '../swap/disk.js';
import { SavedPages } from '../swap/saved-pages.js';
import { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import { nodeFacts } from './machine-facts.js';

/** Builds the places where a page can be, frames, swap and the disk, and what moves it between them. */
export function assembleStorage(
  controller: MemoryController,
  options: KernelOptions,
  clock: Clock,
  pressure: Pressure,
) {
  const model = modelOf(options.kernel);
  const facts = nodeFacts(controller, options);
  const boundary = facts.guarded.totalPages;
  const frames = new FrameTable(
    boundary + (controller.dramLayout ? facts.home.totalPages : 0),
    boundary,
  );

  const saved = new SavedPages(controller);
  const slots = Math.floor(options.swap.sizeBytes / PAGE_BYTES) | 0;
  const swap = new SwapArea(slots, model.clusterStart, (slot) => {
    saved.forget(slot);
    backend.forget(slot);
  });

  function stateOf(index: number, machine: MachineFacts): NodeState {
    const pages = machine.totalPages;
    const watermarks = model.watermarks(pages);
    const pool = new FreePool(watermarks, index * boundary, pages, frames, controller, clock);
    const lists = new PageLists(frames, swap, (node) => (node === 0 ? guarded : home).lists);
    return { index, machine, pool, lists, fileCache: new FileCache(frames.fileCacheLinks) };
  }
  const guarded: NodeState = stateOf(0, facts.guarded);
  const home: NodeState = controller.dramLayout ? stateOf(1, facts.home) : guarded;
  const mappings = new Mappings(frames, home === guarded ? [guarded] : [guarded, home], swap);

  const { totalPages, maxIncomingPages } = home.machine;
  const disk = new Disk(options.swap, options.swap.queuePages + maxIncomingPages, clock);
  const stores = backendFor(options.swap, totalPages, { controller, clock, pool: home.pool, swap });
  const backend: SwapBackend = model.swapFront(stores, controller, swap);
  const writeRule = model.writeRule(frames, mappings);
  const refaults = new Refaults(home.lists);
  const pager = new Pager({
    controller,
    clock,
    pressure,
    frames,
    mappings,
    home,
    swap,
    saved,
    backend,
    disk,
    writeRule,
    refaults,
  });
  return {
    frames,
    states: { guarded, home },
    mappings,
    swap,
    backend,
    disk,
    pager,
    refaults,
  };
}
