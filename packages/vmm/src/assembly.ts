import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';
import { Clock } from './cpu/clock.js';
import { Scheduler } from './cpu/scheduler.js';
import { Spinners } from './cpu/spinners.js';
import { Disk } from './io/disk.js';
import { Pager } from './io/pager.js';
import { SavedPages } from './io/saved-pages.js';
import { machineFacts } from './machine-facts.js';
import { FaultHandler } from './memory/fault-handler.js';
import { FrameTable } from './memory/frame-table.js';
import { FreePool } from './memory/free-pool.js';
import { Kswapd } from './memory/kswapd.js';
import { Mappings } from './memory/mappings.js';
import type { Node } from './memory/node.js';
import { PageLists } from './memory/page-lists.js';
import { Reclaimer } from './memory/reclaimer.js';
import { Scanner } from './memory/scanner.js';
import { modelOf } from './models/kernel-models.js';
import type { KernelOptions } from './options.js';
import type { Deciders } from './strategy/decision.js';
import { LiveKernelView } from './strategy/kernel-view.js';
import type { MachineFacts, ProcessView } from './strategy/view.js';
import { backendFor } from './swap/backends.js';
import { SwapArea } from './swap/swap-area.js';
import type { SwapBackend } from './swap/swap-backend.js';

/** The parts that belong to the whole machine, and to no one node. */
export interface Foundation {
  readonly options: KernelOptions;
  readonly machine: MachineFacts;
  readonly controller: MemoryController;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly swap: SwapArea;
  readonly backend: SwapBackend;
  readonly disk: Disk;
  readonly mappings: Mappings;
  readonly pager: Pager;
}

/** Builds the kernel's parts and connects them. */
export function assemble(
  controller: MemoryController,
  options: KernelOptions,
  reclaim: Deciders['reclaim'],
  processes: () => readonly ProcessView[],
) {
  const model = modelOf(options.kernel);
  const machine = machineFacts(controller.layout, options);
  const clock = new Clock();
  const frames = new FrameTable(machine.totalPages);
  const saved = new SavedPages(controller);
  const forget = (slot: number): void => {
    saved.forget(slot);
    backend.forget(slot);
  };
  const slots = Math.floor(options.swap.sizeBytes / PAGE_BYTES) | 0;
  const swap = new SwapArea(slots, model.clusterStart, forget);
  const disk = new Disk(options.swap, options.swap.queuePages + machine.maxIncomingPages, clock);

  const pool = new FreePool(model.watermarks(machine.totalPages), frames, controller, clock);
  const lists = new PageLists(frames, swap);
  const base = { options, machine, controller, clock, frames, swap, disk, pool, lists };
  const backend: SwapBackend = model.swapFront(backendFor(options.swap, frames.count, base), base);
  const mappings = new Mappings(frames, pool, lists, swap);
  const pager = new Pager({ ...base, backend, mappings, saved }, model.keepsWrittenPages);
  const foundation = { ...base, backend, mappings, pager } satisfies Foundation;

  const scanner = new Scanner(foundation);
  const view = new LiveKernelView(machine, { ...foundation, scanner, processes });
  const reclaimer = new Reclaimer(foundation, scanner, () => reclaim(view, scanner.facade));
  const kswapd = new Kswapd(foundation, reclaimer);
  const node: Node = { pool, lists, scanner, reclaimer, kswapd };

  const memory = { ...foundation, ...node };
  const faults = new FaultHandler(memory, model);
  const spinners = new Spinners(options.kernel.spinnerWakeSeconds);
  const scheduler = new Scheduler(options.cpus, clock, controller.registers, spinners, kswapd);
  return { ...memory, view, faults, spinners, scheduler };
}

export type Assembly = ReturnType<typeof assemble>;
