import type { DaemonMemory, PageId } from '@mxtlab/vmm';
import type { Orders } from '../witness/answers.js';
import { show } from './expect.js';

/** A tick may give this many orders for each frame. More is a loop that waits for their effect. */
const MOST_ORDERS_A_FRAME = 64;

const NO_ORDERS = { reclaim: 0, pageOut: 0, demote: 0, promote: 0, compact: 0 };

type Method = Exclude<keyof DaemonMemory, `${string}Seconds`>;
type PageMethod = Exclude<Method, 'reclaim' | 'compact' | 'scan' | 'sampleEvery' | 'takeSamples'>;

/** Unlike an invalid answer, this is thrown into the daemon, so its stack has the daemon's line. */
function refuse(method: Method, value: unknown, wanted: string): never {
  throw new RangeError(`memory.${method} was given ${show(value)}; expected ${wanted}`);
}

/** Stands between a daemon and an engine's `DaemonMemory`. It checks each call, and sums the orders. */
export class CheckedMemory {
  private engine: DaemonMemory | undefined;
  private orders = { ...NO_ORDERS, sampleEvery: 0 };
  private ordersLeft = 0;
  /** It is one object for the whole run, whose methods need no `this`. */
  private readonly memory = this.checked();

  /** For a unit test, which has no ticks. */
  static over(engine: DaemonMemory, frames: number): DaemonMemory {
    const checked = new CheckedMemory();
    checked.engine = engine;
    checked.ordersLeft = MOST_ORDERS_A_FRAME * frames;
    return checked.memory;
  }

  /** Lends the memory for one tick, on a machine of so many frames. */
  lend(engine: DaemonMemory, frames: number, tick: (memory: DaemonMemory) => void): Orders {
    this.orders = { ...this.orders, ...NO_ORDERS };
    this.ordersLeft = MOST_ORDERS_A_FRAME * frames;
    this.engine = engine;
    try {
      tick(this.memory);
    } finally {
      this.engine = undefined;
    }
    return this.orders;
  }

  private open(member: keyof DaemonMemory): DaemonMemory {
    if (this.engine) return this.engine;
    throw new RangeError(`memory.${member} was used outside the daemon's tick`);
  }

  private withPage<M extends PageMethod>(method: M, page: PageId): ReturnType<DaemonMemory[M]> {
    const engine = this.open(method);
    try {
      if (Number.isInteger(page) && page >= 0)
        return engine[method](page) as ReturnType<DaemonMemory[M]>;
    } catch (error) {
      // Only the engine knows which pages it has named, but its own frames would head the stack.
      if (!(error instanceof RangeError)) throw error;
    }
    return refuse(method, page, 'a page that scan or takeSamples gave');
  }

  private openToVisit(method: Method, visit: unknown): DaemonMemory {
    const engine = this.open(method);
    return typeof visit === 'function' ? engine : refuse(method, visit, 'a function');
  }

  private count(verb: Exclude<keyof Orders, 'sampleEvery'>, pages: number): void {
    this.orders[verb] += pages;
    if (this.ordersLeft-- > 0) return;
    throw new RangeError(
      `one tick gave more than ${MOST_ORDERS_A_FRAME} orders for each page of memory; ` +
        'orders are carried out after tick returns, so the view does not change within it',
    );
  }

  private checked(): DaemonMemory {
    const order = (verb: 'pageOut' | 'demote' | 'promote') => (page: PageId) => {
      this.withPage(verb, page);
      this.count(verb, 1);
    };
    const read = (member: Exclude<keyof DaemonMemory, Method>) => this.open(member)[member];
    return Object.freeze<DaemonMemory>({
      reclaim: (pages) => {
        const engine = this.open('reclaim');
        if (typeof pages !== 'number' || !(pages >= 0)) refuse('reclaim', pages, '0 or more pages');
        this.count('reclaim', Math.floor(pages));
        if (pages >= 1) engine.reclaim(Math.floor(pages));
      },
      pageOut: order('pageOut'),
      demote: order('demote'),
      promote: order('promote'),
      compact: () => {
        this.open('compact').compact();
        this.count('compact', 1);
      },
      scan: (visit) => this.openToVisit('scan', visit).scan(visit),
      sampleEvery: (references) => {
        const engine = this.open('sampleEvery');
        if (!Number.isFinite(references) || references < 0) {
          refuse('sampleEvery', references, 'a count of references, or 0 to stop');
        }
        engine.sampleEvery(references);
        this.orders.sampleEvery = references;
      },
      takeSamples: (visit) => this.openToVisit('takeSamples', visit).takeSamples(visit),
      whereIs: (page) => this.withPage('whereIs', page),
      addressOf: (page) => this.withPage('addressOf', page),
      compressedBytes: (page) => this.withPage('compressedBytes', page),
      get cpuSeconds() {
        return read('cpuSeconds');
      },
      get samplingSeconds() {
        return read('samplingSeconds');
      },
    });
  }
}
