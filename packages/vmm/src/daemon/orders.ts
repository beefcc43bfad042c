import type { PageId } from '../contract/daemon.js';
import type { KernelCosts } from '../contract/options.js';
import type { Clock } from '../cpu/clock.js';
import { BUSY, type FrameTable, LAZY, LOCKED } from '../memory/frame-table.js';
import type { Mappings } from '../memory/mappings.js';
import type { Node } from '../paging/node.js';
import type { Pager } from '../paging/pager.js';
import { BATCH_PAGES } from '../paging/reclaimer.js';
import type { SwapBackend } from '../swap/swap-backend.js';
import type { LowerTier } from '../tier/lower-tier.js';
import type { PageNames } from './page-names.js';

export type Move = 'pageOut' | 'demote' | 'promote';
type Verb = Move | 'reclaim' | 'compact';

interface Parts {
  readonly costs: KernelCosts;
  readonly clock: Clock;
  readonly frames: FrameTable;
  readonly mappings: Mappings;
  readonly backend: SwapBackend;
  readonly pager: Pager;
  readonly home: Node;
  readonly tier: LowerTier | undefined;
  readonly names: PageNames;
  /** Whether the policy has stopped a process. */
  readonly isStalling: () => boolean;
}

/** What a daemon has ordered, carried out a page at a time. */
export class Orders {
  orderedPages = 0;
  reclaimedPages = 0;
  demotedPages = 0;
  promotedPages = 0;
  private readonly verbs: Verb[] = [];
  /** A page's name, or for `reclaim` the pages that are still wanted. */
  private readonly objects: number[] = [];
  private next = 0;
  private leftInRound = 0;

  constructor(private readonly parts: Parts) {}

  get isEmpty(): boolean {
    return this.verbs.length === 0;
  }

  add(verb: Verb, object = 0): void {
    this.orderedPages += verb === 'reclaim' || verb === 'compact' ? object : 1;
    this.verbs.push(verb);
    this.objects.push(object);
  }

  /** There must be an order, and room in the disk's queue. */
  carryOutOne(): void {
    const { verbs, objects, next } = this;
    const verb = verbs[next]!;
    if (verb === 'compact') this.compact();
    else if (verb !== 'reclaim') this.move(verb, objects[next]!);
    else if ((objects[next] = this.reclaim(objects[next]!)) > 0) return;
    this.leftInRound = 0;
    if (++this.next === verbs.length) this.next = verbs.length = objects.length = 0;
  }

  /** A stall stops whatever fills the tier, so a daemon must not go on filling it. */
  private get mayLeaveHome(): boolean {
    return !this.parts.tier || !this.parts.isStalling();
  }

  /** Gives how many are still wanted. As in mm/memcontrol.c, each round asks for a quarter of them. */
  private reclaim(wantedPages: number): number {
    const { reclaimer } = this.parts.home;
    if (wantedPages === 0 || !this.mayLeaveHome) return 0;
    if (this.leftInRound === 0) {
      this.leftInRound = Math.max(BATCH_PAGES, Math.floor(wantedPages / 4));
      reclaimer.beginRound();
    }
    const { takenPages } = reclaimer;
    if (!reclaimer.reclaimOneProactively()) return 0;
    const pages = reclaimer.takenPages - takenPages;
    this.reclaimedPages += pages;
    this.leftInRound -= pages;
    return wantedPages - pages;
  }

  /** Emptying a frame of the pool is taken to cost as much as an eviction. */
  private compact(): void {
    const { costs, clock, backend } = this.parts;
    const { framePages } = backend.account;
    backend.shrink(0);
    clock.seconds +=
      costs.policySeconds + (framePages - backend.account.framePages) * costs.evictSeconds;
  }

  private move(verb: Move, page: PageId): void {
    const { costs, clock, frames, mappings, pager, home, tier, names } = this.parts;
    clock.seconds += costs.scanSeconds;
    const frame = (frames.spaces[names.spaceIdOf(page)]?.entry(names.pageOf(page)) ?? 0) - 1;
    if (frame < 0 || frames.flags[frame]! & (BUSY | LOCKED)) return;
    const state = mappings.stateOf(frame);
    if (verb === 'pageOut') {
      clock.seconds += costs.evictSeconds;
      state.lists.notePageOut(frame);
      if (pager.evict(frame)) this.reclaimedPages++;
    } else if (verb === 'promote') {
      if (state !== home.state && tier?.promoter.promoteIfRoom(frame)) this.promotedPages++;
    } else if (state === home.state && (frames.flags[frame]! & LAZY) === 0 && this.mayLeaveHome) {
      if (tier?.demoter.demote(frame)) this.demotedPages++;
    }
  }
}
