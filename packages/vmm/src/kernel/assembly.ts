import { type MemoryController, PAGE_BYTES, usablePages } from '@mxtlab/hw-controller';
import { Clock } from '../cpu/clock.js';
import { Scheduler } from '../cpu/scheduler.js';
import { Spinners } from '../cpu/spinners.js';
import type { Task } from '../cpu/task.js';
import { Disk } from '../swap/disk.js';
import { Pager } from '../paging/pager.js';
import { SavedPages } from '../swap/saved-pages.js';
import { machineFacts } from './machine-facts.js';
import type { AddressSpace } from '../memory/address-space.js';
import { FaultHandler } from './fault-handler.js';
import { FrameTable } from '../memory/frame-table.js';
import { FreePool } from '../memory/free-pool.js';
import { Kswapd } from '../paging/kswapd.js';
import { Locks } from '../memory/locks.js';
import { Mappings } from '../memory/mappings.js';
import type { Node } from '../paging/node.js';
import { PageLists } from '../memory/page-lists.js';
import { Reclaimer } from '../paging/reclaimer.js';
import { Scanner } from '../paging/scanner.js';
import type { WayOut } from '../paging/way-out.js';
import { FileCache, type NodeState } from '../memory/node-state.js';
import { modelOf } from '../models/kernel-models.js';
import type { KernelOptions } from '../contract/options.js';
import type { Deciders, TierDeciders } from '../contract/decision.js';
import { LiveKernelView } from './kernel-view.js';
import { backendFor } from '../swap/backends.js';
import { SwapArea } from '../swap/swap-area.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import { LowerTier } from '../tier/lower-tier.js';

/** Builds the kernel's parts and connects them. The paper's machine has one node, and no `tier`. */
export function assemble(
  controller: MemoryController,
  options: KernelOptions,
  policy: Deciders & Partial<TierDeciders>,
  processes: () => readonly Task[],
) {
  const model = modelOf(options.kernel);
  const { layout, dramLayout } = controller;
  const dramPages = dramLayout ? usablePages(dramLayout) : 0;
  const facts = [machineFacts(layout, options, dramPages)];
  if (dramLayout) facts.push(machineFacts(dramLayout, options));
  const firstPages = usablePages(layout);

  const clock = new Clock();
  const frames = new FrameTable(firstPages + dramPages, firstPages);
  const saved = new SavedPages(controller);
  const forget = (slot: number): void => {
    saved.forget(slot);
    backend.forget(slot);
  };
  const slots = Math.floor(options.swap.sizeBytes / PAGE_BYTES) | 0;
  const swap = new SwapArea(slots, model.clusterStart, forget);
  const states = facts.map((machine, index): NodeState => {
    const pages = machine.totalPages;
    const first = index * firstPages;
    const pool = new FreePool(model.watermarks(pages), first, pages, frames, controller, clock);
    const lists = new PageLists(frames, swap, (node) => states[node]!.lists);
    return { index, machine, pool, lists, fileCache: new FileCache(frames.fileCacheLinks) };
  });
  const allocating = states.at(-1)!;
  const { totalPages, maxIncomingPages } = allocating.machine;
  const disk = new Disk(options.swap, options.swap.queuePages + maxIncomingPages, clock);

  const base = { options, controller, clock, frames, swap, disk };
  const stores = backendFor(options.swap, totalPages, { ...base, ...allocating });
  const backend: SwapBackend = model.swapFront(stores, base);
  const foundation = { ...base, backend, mappings: new Mappings(frames, states, swap) };
  const pager = new Pager({ ...foundation, ...allocating, saved }, model.keepsWrittenPages);
  const sharedSpaces: AddressSpace[] = [];

  function nodeOf(state: NodeState, reclaim: Deciders['reclaim'], wayOut: WayOut): Node {
    const parts = { ...foundation, ...state, pager, wayOut, sharedSpaces, processes };
    const scanner = new Scanner(parts);
    const view = new LiveKernelView(parts);
    const reclaimer = new Reclaimer(parts, scanner, () => reclaim(view, scanner.facade));
    return { ...state, view, reclaimer, kswapd: new Kswapd(parts, reclaimer) };
  }
  const toSwap: WayOut = { isOpen: () => !swap.isFull, evict: (frame) => pager.evict(frame) };
  /** The node that the policy guards. */
  const guarded = nodeOf(states[0]!, policy.reclaim, toSwap);
  const nodes = [guarded];

  let tier: LowerTier | undefined;
  if (dramLayout) {
    const { placement, dramReclaim } = policy;
    if (!placement || !dramReclaim) throw new TypeError('two nodes need placement and dramReclaim');
    tier = new LowerTier(foundation, guarded, () => nodes[1]!, placement);
    nodes.push(nodeOf(allocating, dramReclaim, tier.before(toSwap)));
    allocating.pool.apply({ heldPages: 0 }, { backlogPages: Infinity });
  }

  /** The node that faults allocate from. */
  const home = nodes.at(-1)!;
  const faults = new FaultHandler({ ...foundation, ...home, pager }, model, tier);
  const spinners = new Spinners(options.kernel.spinnerWakeSeconds);
  const daemons = nodes.map(({ kswapd }) => kswapd);
  const scheduler = new Scheduler(
    options.cpus,
    clock,
    controller.registers,
    spinners,
    daemons,
    options.kernel.kswapdShares,
  );
  return {
    ...{ ...foundation, pager, sharedSpaces, faults, spinners, scheduler },
    ...{ nodes, guarded, home, tier, locks: new Locks(foundation.mappings) },
  };
}

export type Assembly = ReturnType<typeof assemble>;
