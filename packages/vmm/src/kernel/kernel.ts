import type { Controller, MemoryController } from '@mxtlab/hw-controller';
import type { DaemonAccount } from '../contract/daemon.js';
import type { Sampler } from '../daemon/sampler.js';
import { assemble, type Assembly } from './assembly.js';
import { auditMemory } from './audit.js';
import { Bursts } from './bursts.js';
import type { Clock } from '../cpu/clock.js';
import { Task } from '../cpu/task.js';
import { Timer } from '../cpu/timer.js';
import { Halt } from '../contract/halt.js';
import type { Process, ProcessBody, Space } from '../contract/handles.js';
import { type Instruments, LiveInstruments } from './instruments.js';
import type { AddressSpace, Origin } from '../memory/address-space.js';
import { preload } from './fault-handler.js';
import { BUSY, DIRTY, LOAD_TRAPS, STORE_TRAPS, USED } from '../memory/frame-table.js';
import { type KernelOptions, paperKernelOptions } from '../contract/options.js';
import { daemonAccountOf, type KernelStatistics, statisticsOf } from './statistics.js';
import type { DaemonDeciders, Deciders, TierDeciders } from '../contract/decision.js';
import { PolicyDriver } from './policy-driver.js';
import type { KernelView } from '../contract/view.js';
import { Watchdog } from './watchdog.js';

/** What `Kernel.reference` gives when the process must return and try again later. */
export const BLOCKED = -1;

/** What a file reads at once unless it asks otherwise. */
const READ_AHEAD_PAGES = 16;
/** The same for a mapped file: Linux's default `read_ahead_kb`. */
const READ_AROUND_PAGES = 32;

/** Locked pages for each one on the lists. A reclaim strategy may spare a small file cache. */
const MOSTLY_LOCKED = 9;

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
  /** Hears of each lazily freed page that now reads as zeros. */
  readonly onLoss?: (page: number) => void;
}

/**
 * The memory manager and scheduler over one controller. Every choice of policy is `policy`'s.
 * A `Process` or `Space` that it takes must be one that it gave out.
 */
export class Kernel<Memory extends MemoryController = Controller> {
  /** Of the node that the policy guards. */
  readonly view: KernelView;
  /** Of the DRAM in front of that node, if there is any. */
  readonly dramView: KernelView | undefined;
  readonly clock: Clock;
  readonly instruments: Instruments;
  /** Absent if the controller takes only a reference at a time. */
  readonly bursts?: Bursts | undefined;
  private readonly parts: Assembly;
  private readonly frameFlags: Uint16Array;
  private readonly lineShift: number;
  private readonly sampler: Sampler | undefined;
  private readonly driver: PolicyDriver;
  private readonly second = new Timer(1);
  private readonly watchdog = new Watchdog();
  private processes: readonly Task<AddressSpace>[] = [];
  private foreground = 0;
  private pinnedPages = 0;
  private filePages = 0;
  private now = 0;

  constructor(
    readonly controller: Memory,
    policy: Deciders & Partial<TierDeciders & DaemonDeciders>,
    options: KernelOptions = paperKernelOptions,
  ) {
    const parts = (this.parts = assemble(controller, options, policy, () => this.processes));
    this.view = parts.guarded.view;
    this.dramView = parts.tier?.dram.view;
    this.clock = parts.clock;
    this.instruments = new LiveInstruments(parts);
    this.frameFlags = parts.frames.flags;
    this.lineShift = 31 - Math.clz32(controller.linesPerPage);
    this.sampler = parts.daemon?.sampler;
    const { port } = controller;
    this.bursts =
      port && new Bursts(port, this.clock, this.frameFlags, this.lineShift, this.sampler);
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

  /** The pages behind DRAM that a process can write in place. */
  get writablePages(): number {
    return this.parts.mappings.writable.size;
  }

  get statistics(): Required<KernelStatistics> {
    return statisticsOf(this.parts, this.filePages);
  }

  /** Absent if the policy has no daemon. */
  get daemonAccount(): DaemonAccount | undefined {
    return daemonAccountOf(this.parts);
  }

  /** Fills memory with what is there before any process. It takes no time. */
  boot({ pinnedPages, slabPages, fileCachePages, origin }: BootMemory): void {
    const { home, mappings } = this.parts;
    const { reclaimer } = home;
    const { pool } = home.state;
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
    this.filePages -= fileCachePages;
  }

  createShared(): Space {
    const space = this.parts.mappings.createSpace();
    this.parts.sharedSpaces.push(space);
    return space;
  }

  createFile(pages: number, origin: Origin, readAheadPages?: number, mapped = false): Space {
    readAheadPages ??= mapped ? READ_AROUND_PAGES : READ_AHEAD_PAGES;
    this.filePages += pages;
    return this.parts.mappings.createSpace(origin, { pages, readAheadPages, mapped });
  }

  spawn(body: ProcessBody, options: SpawnOptions = {}): Process {
    const { background = false, origin } = options;
    const parent = options.parent as Task | undefined;
    const space = this.parts.mappings.createSpace(origin);
    space.onLoss = options.onLoss;
    const process = new Task(space.id, space, body, background, parent, this.clock);
    if (!background) this.foreground++;
    if (parent) {
      parent.state = 'awaiting-child';
      // Otherwise a stalled program could run on through its children.
      process.throttle.inherit(parent.throttle);
    }
    this.processes = [...this.processes, process];
    this.parts.scheduler.queue.push(process);
    this.clock.expireBy(this.clock.seconds);
    return process;
  }

  /**
   * A load, or stores that replace the line. It gives the L3 slot to read or fill, or `BLOCKED`.
   * The caller then charges the controller's `latencySeconds` through `process.work`.
   */
  reference(process: Process, named: Space, line: number, store: boolean): number {
    const space = named as AddressSpace;
    const { frameFlags, lineShift, sampler } = this;
    const page = line >> lineShift;
    let frame = space.entry(page) - 1;
    if (frame < 0 || (frameFlags[frame]! & (store ? STORE_TRAPS : LOAD_TRAPS)) !== 0) {
      if (!this.parts.faults.handle(process as Task, space, page, store)) return BLOCKED;
      frame = space.entry(page) - 1;
    }
    const flags = (frameFlags[frame]! |= USED);
    if (sampler !== undefined && --sampler.countdown === 0) sampler.fire(space.id, page, store);
    const realLine = (frame << lineShift) | (line - (page << lineShift));
    if (!store) return this.controller.load(realLine);
    if ((flags & DIRTY) === 0) this.parts.mappings.markDirty(space, frame);
    return this.controller.overwrite(realLine);
  }

  /** Brings the page into memory and keeps it there. If it says no, the process tries again later. */
  lock(caller: Process, named: Space, page: number): boolean {
    const process = caller as Task;
    const space = named as AddressSpace;
    const { faults, disk, locks } = this.parts;
    if (space.entry(page) <= 0 && !faults.handle(process, space, page, false)) return false;
    const frame = space.entry(page) - 1;
    if (this.frameFlags[frame]! & BUSY) return process.awaitDisk(disk.requestFor(frame));
    locks.take(process, space, page);
    return true;
  }

  /** The page stays locked while another process has it so. */
  unlock(process: Process, space: Space, page: number): void {
    this.parts.locks.release(process as Task, space as AddressSpace, page);
  }

  /** Frees the process's pages from `page` up to `end` until the clock expires. Gives the next. */
  unmap(caller: Process, page: number, end = Infinity, lazily = false): number {
    const process = caller as Task<AddressSpace>;
    const { mappings } = this.parts;
    const last = Math.min(end, process.space.table.length);
    process.work(0);
    for (; page < last && !this.clock.expired; page++) {
      if (lazily) mappings.discardLazily(process.space, page);
      else mappings.discard(process.space, page);
    }
    // Freeing is slow when it clears, but the process asked for it, so it is not a pause.
    process.progressAt = this.clock.seconds;
    return page < last ? page : end;
  }

  /** Frees whatever the process still holds, in one go, and ends it. */
  exit(caller: Process): void {
    const process = caller as Task<AddressSpace>;
    const { mappings, frames, scheduler, locks } = this.parts;
    const { space, parent } = process;
    locks.releaseAll(process);
    for (let page = 0; page < space.table.length; page++) mappings.discard(space, page);
    frames.spaces[space.id] = undefined;
    process.state = 'exited';
    if (!process.background) this.foreground--;
    this.processes = this.processes.filter((each) => each !== process);
    scheduler.queue.splice(scheduler.queue.indexOf(process), 1);
    parent?.resume();
    this.clock.expireBy(this.clock.seconds);
  }

  /** Advances to the next event, or to `limit` if that is sooner. Throws `Halt` if the machine dies. */
  step(limit = Infinity): void {
    const { clock } = this;
    const { scheduler, disk, pressure, kswapds, daemon } = this.parts;
    this.handleEvents();
    const pollAt = this.driver.nextPoll(this.now);
    clock.horizon = Math.min(limit, disk.dueAt, this.second.dueAt, pollAt);
    if (daemon) clock.expireBy(daemon.thread.nextEvent(this.now));
    scheduler.run(this.now);
    clock.seconds = this.now = clock.horizon;
    pressure.settle(this.now, this.processes, kswapds);
  }

  /** Recounts sectors, frames and swap slots, and throws if any is lost or doubled. */
  audit(): void {
    this.controller.audit();
    auditMemory(this.parts, this.pinnedPages);
  }

  private handleEvents(): void {
    const { clock, now } = this;
    const { scheduler, disk, pager, nodes, guarded, swap, daemon } = this.parts;
    if (disk.dueAt <= now) {
      while (disk.dueAt <= now) pager.endTransfer();
      scheduler.wakeDiskWaiters(disk.endedRequests);
    }
    if (daemon?.thread.wakes(now)) daemon.tick();
    const newSecond = this.second.fires(now);
    if (this.driver.isDue(now, newSecond)) this.driver.consult(now, this.processes);
    if (newSecond) {
      for (const { state, kswapd } of nodes) if (state.pool.isBelowLow) kswapd.wake();
      // No wait will help where reclaim has next to nothing left but locked pages.
      const { lists } = guarded.state;
      const isLockedUp = lists.lockedPages > MOSTLY_LOCKED * lists.totalPages;
      if (this.watchdog.isStuck(this.view, this.processes, disk.longestWaitSeconds, isLockedUp)) {
        throw new Halt(swap.isFull || isLockedUp ? 'out-of-memory' : 'livelock');
      }
    }
    if (clock.seconds > now) scheduler.chargeHandlers(now, clock.seconds - now);
  }
}
