import type { DaemonMemory, PageId, Whereabouts } from '@mxtlab/vmm';
import { CheckedMemory } from '../engine/checked-memory.js';
import { testMachine } from './test-machine.js';

/** A page of process 1. Its `PageId`, and its page number, is its place in the list. */
export interface NamedPage {
  /** Default: `memory`. */
  readonly where?: Whereabouts;
  readonly accessed?: boolean;
  /** Default: 2048. */
  readonly compressedBytes?: number;
}

export interface TakenOrders {
  /** The pages asked for, in all. */
  readonly reclaim: number;
  readonly pageOut: readonly PageId[];
  readonly demote: readonly PageId[];
  readonly promote: readonly PageId[];
}

export interface TestMemory extends DaemonMemory {
  /** References a page as a process would, so that scans and samples see it. One that is out comes back. */
  touch(page: PageId, isStore?: boolean): void;
  /** Gives the orders since the last call, and moves the pages that they name. */
  takeOrders(): TakenOrders;
}

/** Where each order takes a page, and from where. */
const MOVES = [
  ['pageOut', 'out', ['memory', 'tier']],
  ['demote', 'tier', ['memory']],
  ['promote', 'memory', ['tier']],
] as const;

/** These pages, for a daemon's `tick`. It refuses the arguments that a run would, and nothing costs time. */
export function testMemory(given: readonly NamedPage[] = []): TestMemory {
  const pages = given.map(({ where = 'memory', accessed = false, compressedBytes = 2048 }) => ({
    ...{ where, accessed, compressedBytes },
  }));
  const none = (): Record<(typeof MOVES)[number][0], PageId[]> & { reclaim: number } => ({
    ...{ reclaim: 0, pageOut: [], demote: [], promote: [] },
  });
  const samples: [PageId, boolean][] = [];
  let [orders, period, references] = [none(), 0, 0];

  function known(page: PageId): PageId {
    if (pages[page]) return page;
    throw new RangeError(`${page} is not a page: testMemory was given ${pages.length}`);
  }
  const at = (page: PageId) => pages[known(page)]!;

  const memory: DaemonMemory = {
    reclaim: (count) => void (orders.reclaim += count),
    pageOut: (page) => void orders.pageOut.push(known(page)),
    demote: (page) => void orders.demote.push(known(page)),
    promote: (page) => void orders.promote.push(known(page)),
    compact() {},
    scan: (visit) =>
      pages.forEach((page, id) => {
        const { where, accessed } = page;
        if (where !== 'memory' && where !== 'tier') return;
        page.accessed = false;
        visit(id, accessed, where);
      }),
    sampleEvery: (count) => void (period = Math.ceil(count)),
    takeSamples: (visit) => samples.splice(0).forEach((sample) => visit(...sample)),
    whereIs: (page) => at(page).where,
    addressOf: (page) => ({ id: 1, pageNumber: known(page) }),
    compressedBytes: (page) =>
      ['memory', 'tier'].includes(at(page).where) ? at(page).compressedBytes : undefined,
    cpuSeconds: 0,
    samplingSeconds: 0,
  };
  return {
    ...CheckedMemory.over(memory, Math.max(pages.length, testMachine().totalPages)),
    touch(page, isStore = false) {
      at(page).accessed = true;
      if (at(page).where !== 'tier') at(page).where = 'memory';
      if (period > 0 && ++references % period === 0) samples.push([page, isStore]);
    },
    takeOrders() {
      const taken = orders;
      orders = none();
      for (const [verb, to, from] of MOVES) {
        for (const page of taken[verb].map(at)) {
          if (from.some((where) => where === page.where)) page.where = to;
        }
      }
      return taken;
    },
  };
}
