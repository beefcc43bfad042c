import type { MemoryController } from '@mxtlab/hw-controller';
import type { DaemonMemory, PageId, Whereabouts } from '../contract/daemon.js';
import type { KernelOptions } from '../contract/options.js';
import { ACCESSED, type FrameTable } from '../memory/frame-table.js';
import type { NodeState } from '../memory/node-state.js';
import { codeBytes } from '../swap/compressed-pool.js';
import type { DaemonThread } from './daemon-thread.js';
import type { Move, Orders } from './orders.js';
import type { PageNames } from './page-names.js';
import type { Sampler } from './sampler.js';

interface Parts {
  readonly options: KernelOptions;
  readonly controller: MemoryController;
  readonly frames: FrameTable;
  readonly home: NodeState;
  readonly names: PageNames;
  readonly sampler: Sampler;
  readonly orders: Orders;
  readonly thread: DaemonThread;
}

/** What a daemon is handed. A look is owed by its thread, and an order is paid for as it is carried out. */
export function daemonMemory(parts: Parts): DaemonMemory {
  const { options, controller, frames, home, names, sampler, orders, thread } = parts;
  const { scanSeconds, tableReadSeconds, policySeconds } = options.kernel;
  const { pool = 'none', storeSeconds = 0 } = options.swap;
  const nodeOf = (frame: number) => (frames.nodeOf(frame) === home.index ? 'memory' : 'tier');
  let takingSeconds = 0;

  const order = (verb: Move) => (page: PageId) => {
    names.check(page);
    orders.add(verb, page);
  };

  function lookUp(page: PageId) {
    names.check(page);
    thread.owe(scanSeconds);
    return frames.spaces[names.spaceIdOf(page)];
  }

  function whereIs(page: PageId): Whereabouts {
    const space = lookUp(page);
    if (!space) return 'gone';
    const entry = space.entry(names.pageOf(page));
    if (entry > 0) return nodeOf(entry - 1);
    return entry < 0 || names.pageOf(page) < (space.file?.pages ?? 0) ? 'out' : 'gone';
  }

  function compressedBytes(page: PageId): number | undefined {
    const space = lookUp(page);
    const frame = (space?.entry(names.pageOf(page)) ?? 0) - 1;
    if (frame < 0) return undefined;
    if (controller.layout.physicalBytes > 0 && frames.nodeOf(frame) === 0) {
      thread.owe(tableReadSeconds);
      return controller.storedBytesOfPage(frame);
    }
    if (pool === 'none' || space?.file) return undefined;
    thread.owe(storeSeconds);
    return codeBytes(controller, frame);
  }

  return Object.freeze<DaemonMemory>({
    reclaim: (pages) =>
      orders.add('reclaim', pages >= 1 ? Math.floor(Math.min(pages, frames.count)) : 0),
    pageOut: order('pageOut'),
    demote: order('demote'),
    promote: order('promote'),
    compact: () => orders.add('compact'),
    scan(visit) {
      const { flags, owners, pages } = frames;
      for (let frame = 0; frame < frames.count; frame++) {
        if (owners[frame] === 0) continue;
        const wasAccessed = (flags[frame]! & ACCESSED) !== 0;
        flags[frame]! &= ~ACCESSED;
        thread.owe(scanSeconds);
        visit(names.nameOf(owners[frame]!, pages[frame]!), wasAccessed, nodeOf(frame));
      }
    },
    sampleEvery(references) {
      thread.owe(policySeconds);
      sampler.setPeriod(references);
    },
    takeSamples(visit) {
      const seconds = scanSeconds * sampler.take(visit);
      takingSeconds += seconds;
      thread.owe(seconds);
    },
    whereIs,
    addressOf(page) {
      lookUp(page);
      return { id: names.spaceIdOf(page), pageNumber: names.pageOf(page) };
    },
    compressedBytes,
    get cpuSeconds() {
      return thread.cpuSeconds + sampler.seconds;
    },
    get samplingSeconds() {
      return takingSeconds + sampler.seconds;
    },
  });
}
