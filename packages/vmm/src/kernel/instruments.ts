import type { Assembly } from './assembly.js';

/** Live figures for an observer. Unlike `Kernel.statistics`, reading one allocates nothing. */
export interface Instruments {
  readonly stallSeconds: number;
  readonly pagesSwappedOut: number;
  readonly pagesSwappedIn: number;
  readonly pagesChosen: number;
  readonly majorFaults: number;
  readonly poolStores: number;
  readonly poolLoads: number;
  readonly pagesDemoted: number;
  readonly pagesPromoted: number;
  readonly writeFaults: number;
  /** As a daemon sees them. */
  readonly pressureSeconds: number;
  readonly ioPressureSeconds: number;
  readonly refaults: number;
  /** The integral over time of the pages in use, on all nodes and on the one that faults allocate from. */
  readonly usedPageSeconds: number;
  readonly homePageSeconds: number;
  /** From when the spinners have the CPUs, or Infinity if they have not been signalled. */
  readonly spinnersAt: number;
  /** From when a process is slowed: 0 if one already is, and Infinity if none is to be. */
  readonly throttleAt: number;
  /** What a process that is running now has yet to be charged. */
  unchargedBytes(id: number): number;
}

export class LiveInstruments implements Instruments {
  constructor(private readonly parts: Assembly) {}

  get stallSeconds(): number {
    return this.parts.scheduler.stallSeconds;
  }

  get pagesSwappedOut(): number {
    return this.parts.pager.pagesSwappedOut;
  }

  get pagesSwappedIn(): number {
    return this.parts.pager.pagesSwappedIn;
  }

  get pagesChosen(): number {
    return this.parts.guarded.reclaimer.chosenPages;
  }

  get majorFaults(): number {
    return this.parts.faults.majorFaults;
  }

  get poolStores(): number {
    return this.parts.backend.account.stores;
  }

  get poolLoads(): number {
    return this.parts.backend.account.loads;
  }

  get pagesDemoted(): number {
    return this.parts.tier?.demoter.pagesDemoted ?? 0;
  }

  get pagesPromoted(): number {
    return this.parts.tier?.promoter.pagesPromoted ?? 0;
  }

  get writeFaults(): number {
    return this.parts.tier?.promoter.writeFaults ?? 0;
  }

  get pressureSeconds(): number {
    return this.parts.pressure.memory.seconds;
  }

  get ioPressureSeconds(): number {
    return this.parts.pressure.io.seconds;
  }

  get refaults(): number {
    return this.parts.refaults.count;
  }

  get usedPageSeconds(): number {
    const { guarded, tier } = this.parts;
    return guarded.state.pool.usedPageSeconds + (tier ? this.homePageSeconds : 0);
  }

  get homePageSeconds(): number {
    return this.parts.home.state.pool.usedPageSeconds;
  }

  get spinnersAt(): number {
    return this.parts.spinners.startAt;
  }

  get throttleAt(): number {
    let soonest = Infinity;
    for (const { throttle } of this.parts.scheduler.queue) {
      soonest = Math.min(soonest, throttle.speed < 1 ? 0 : throttle.fallsAt);
    }
    return soonest;
  }

  unchargedBytes(id: number): number {
    const { scheduler, controller } = this.parts;
    if (scheduler.dispatched?.id !== id) return 0;
    return (controller.registers.sur - scheduler.sectorsBefore) * controller.layout.sectorBytes;
  }
}
