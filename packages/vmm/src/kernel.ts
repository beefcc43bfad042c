import type { Controller, MemoryController } from '@mxtlab/hw-controller';
import { assemble, type Assembly } from './assembly.js';
import { auditMemory } from './audit.js';
import type { Clock } from './cpu/clock.js';
import { Task } from './cpu/task.js';
import { Timer } from './cpu/timer.js';
import { Halt } from './halt.js';
import type { Process, ProcessBody, Space } from './handles.js';
import { SavedPages } from './io/saved-pages.js';
import type { AddressSpace, Origin } from './memory/address-space.js';
import { preload } from './memory/fault-handler.js';
import { DIRTY, READING, REFERENCED, UNMAPPED } from './memory/frame-table.js';
import { type KernelOptions, paperKernelOptions } from './options.js';
import type { Deciders } from './strategy/decision.js';
import { LiveProcessView } from './strategy/kernel-view.js';
import { PolicyDriver } from './strategy/policy-driver.js';
import type { KernelView, ProcessView } from './strategy/view.js';
import { Watchdog } from './watchdog.js';

/** What `Kernel.reference` gives when the process must return and try again later. */
export const BLOCKED = -1;

/** What a file reads at once unless it asks otherwise. */
const READ_AHEAD_PAGES = 16;

export interface BootMemory {
  readonly pinnedPages: number;
  readonly slabPages: number;
  readonly fileCachePages: number;
  readonly origin: Origin;
}

export interface SpawnOptions {
  /** The kernel's work is done without it. */
  readonly background?: boolean;
  /** A process that waits until this one exits. */
  readonly parent?: Process;
  /** What its pages hold when first touched. Default: zeros. */
  readonly origin?: Origin;
}

/** Totals since boot. */
export interface KernelStatistics {
  readonly stallSeconds: number;
  readonly zeroingSeconds: number;
  readonly reclaimSeconds: number;
  readonly pagesSwappedOut: number;
  readonly pagesSwappedIn: number;
  /** Pages reclaimed while the boot watermarks were met. */
  readonly pagesForPolicy: number;
  /** Pages that the reclaim strategy chose. This and the rest are always given. */
  readonly pagesChosen?: number;
  readonly majorFaults?: number;
  readonly filePagesRead?: number;
  readonly poolStores?: number;
  readonly poolLoads?: number;
  readonly poolSeconds?: number;
  readonly peakPoolPages?: number;
}

/**
 * The memory manager and scheduler over one controller. Every choice of policy is `policy`'s.
 * A `Process` or `Space` that it takes must be one that it gave out.
 */
export class Kernel<Memory extends MemoryController = Controller> {
  readonly view: KernelView;
  readonly clock: Clock;
  private readonly parts: Assembly;
  private readonly frameFlags: Uint16Array;
  private readonly lineShift: number;
  private readonly driver: PolicyDriver;
  private readonly second = new Timer(1);
  private readonly watchdog = new Watchdog();
  private readonly processes: Task[] = [];
  private views: readonly ProcessView[] = Object.freeze([]);
  private foreground = 0;
  private pinnedPages = 0;
  private now = 0;

  constructor(
    readonly controller: Memory,
    policy: Deciders,
    options: KernelOptions = paperKernelOptions,
  ) {
    const parts = (this.parts = assemble(controller, options, policy.reclaim, () => this.views));
    this.view = parts.view;
    this.clock = parts.clock;
    this.frameFlags = parts.frames.flags;
    this.lineShift = 31 - Math.clz32(controller.linesPerPage);
    this.driver = new PolicyDriver(policy, parts, options.kernel.policySeconds);
    controller.onExhausted = () => {
      throw new Halt('exhausted');
    };
  }

  /** Whether every process has exited, background ones apart. */
  get isDone(): boolean {
    return this.foreground === 0;
  }

  /** The frames that zswap or zram takes now. */
  get poolPages(): number {
    return this.parts.backend.account.framePages;
  }

  /** The pages that it holds in them. */
  get pooledPages(): number {
    return this.parts.backend.account.storedPages;
  }

  get statistics(): Required<KernelStatistics> {
    const { scheduler, pool, reclaimer, pager, faults, backend } = this.parts;
    return {
      stallSeconds: scheduler.stallSeconds,
      zeroingSeconds: pool.zeroingSeconds,
      reclaimSeconds: reclaimer.reclaimSeconds,
      pagesSwappedOut: pager.pagesSwappedOut,
      pagesSwappedIn: pager.pagesSwappedIn,
      pagesForPolicy: reclaimer.pagesForPolicy,
      pagesChosen: reclaimer.chosenPages,
      majorFaults: faults.majorFaults,
      filePagesRead: pager.filePagesRead,
      poolStores: backend.account.stores,
      poolLoads: backend.account.loads,
      poolSeconds: backend.account.seconds,
      peakPoolPages: backend.account.peakFramePages,
    };
  }

  /** Fills memory with what is there before any process. It takes no time. */
  boot({ pinnedPages, slabPages, fileCachePages, origin }: BootMemory): void {
    const { pool, mappings, reclaimer } = this.parts;
    const kernelPages = pinnedPages + slabPages;
    if (kernelPages + fileCachePages > pool.freePages) throw new Halt('out-of-memory');
    const file = this.createFile(fileCachePages, origin) as AddressSpace;
    for (let page = 0; page < kernelPages + fileCachePages; page++) {
      const frame = pool.take();
      if (page < pinnedPages) this.pinnedPages++;
      else if (page < kernelPages) reclaimer.slabFrames.push(frame);
      else mappings.map(file, page - kernelPages, frame, 0);
      preload(this.controller, frame, origin, page);
    }
  }

  createShared(): Space {
    const space = this.parts.mappings.createSpace();
    this.parts.scanner.sharedSpaces.push(space);
    return space;
  }

  createFile(pages: number, origin: Origin, readAheadPages = READ_AHEAD_PAGES): Space {
    const written = new SavedPages(this.controller);
    return this.parts.mappings.createSpace(origin, { pages, readAheadPages, written });
  }

  spawn(body: ProcessBody, options: SpawnOptions = {}): Process {
    const { background = false, origin } = options;
    const parent = options.parent as Task | undefined;
    const space = this.parts.mappings.createSpace(origin);
    const process = new Task(space.id, space, body, background, parent, this.clock);
    if (!background) this.foreground++;
    if (parent) {
      parent.state = 'awaiting-child';
      // Otherwise a stalled program could run on through its children.
      process.throttle.inherit(parent.throttle);
    }
    this.processes.push(process);
    this.parts.scheduler.queue.push(process);
    const view = new LiveProcessView(process, this.controller.layout.sectorBytes);
    this.views = Object.freeze([...this.views, view]);
    this.clock.expireBy(this.clock.seconds);
    return process;
  }

  /**
   * A load, or stores that replace the line. It gives the L3 slot to read or fill, or `BLOCKED`.
   * The caller then charges the controller's `latencySeconds` through `process.work`.
   */
  reference(process: Process, named: Space, line: number, store: boolean): number {
    const space = named as AddressSpace;
    const { frameFlags, lineShift } = this;
    const page = line >> lineShift;
    let frame = space.entry(page) - 1;
    if (frame < 0 || (frameFlags[frame]! & (READING | UNMAPPED)) !== 0) {
      if (!this.parts.faults.handle(process as Task, space, page)) return BLOCKED;
      frame = space.entry(page) - 1;
    }
    const flags = (frameFlags[frame]! |= REFERENCED);
    const realLine = (frame << lineShift) | (line - (page << lineShift));
    if (!store) return this.controller.load(realLine);
    if ((flags & DIRTY) === 0) this.parts.mappings.markDirty(space, frame);
    return this.controller.overwrite(realLine);
  }

  /** Frees the process's pages from `page` up to `end` until the clock expires. Gives the next. */
  unmap(caller: Process, page: number, end = Infinity): number {
    const process = caller as Task;
    const last = Math.min(end, process.space.table.length);
    process.work(0);
    while (page < last && !this.clock.expired) this.parts.mappings.discard(process.space, page++);
    // Freeing is slow when it clears, but the process asked for it, so it is not a pause.
    process.progressAt = this.clock.seconds;
    return page < last ? page : end;
  }

  /** Frees whatever the process still holds, in one go, and ends it. */
  exit(caller: Process): void {
    const process = caller as Task;
    const { mappings, frames, scheduler } = this.parts;
    const { space, parent } = process;
    for (let page = 0; page < space.table.length; page++) mappings.discard(space, page);
    frames.spaces[space.id] = undefined;
    process.state = 'exited';
    if (!process.background) this.foreground--;
    this.processes.splice(this.processes.indexOf(process), 1);
    scheduler.queue.splice(scheduler.queue.indexOf(process), 1);
    this.views = Object.freeze(this.views.filter(({ id }) => id !== process.id));
    parent?.resume();
    this.clock.expireBy(this.clock.seconds);
  }

  /** Advances to the next event, or to `limit` if that is sooner. Throws `Halt` if the machine dies. */
  step(limit = Infinity): void {
    const { clock } = this;
    const { scheduler, disk } = this.parts;
    this.handleEvents();
    const pollAt = this.driver.nextPoll(this.now);
    clock.horizon = Math.min(limit, disk.dueAt, this.second.dueAt, pollAt);
    scheduler.run(this.now);
    clock.seconds = this.now = clock.horizon;
  }

  /** Recounts sectors, frames and swap slots, and throws if any is lost or doubled. */
  audit(): void {
    this.controller.audit();
    auditMemory(this.parts, this.pinnedPages);
  }

  private handleEvents(): void {
    const { clock, now } = this;
    const { scheduler, disk, pager, kswapd, swap } = this.parts;
    if (disk.dueAt <= now) {
      while (disk.dueAt <= now) pager.endTransfer();
      scheduler.wakeDiskWaiters(disk.endedRequests);
    }
    const newSecond = this.second.fires(now);
    if (this.driver.isDue(now, newSecond)) this.driver.consult(now, this.processes);
    if (newSecond) {
      if (this.parts.pool.isBelowLow) kswapd.wake();
      if (this.watchdog.isStuck(this.view, this.processes, disk.longestWaitSeconds)) {
        throw new Halt(swap.isFull ? 'out-of-memory' : 'livelock');
      }
    }
    if (clock.seconds > now) scheduler.chargeHandlers(now, clock.seconds - now);
  }
}
