import type { DaemonAccount } from '../contract/daemon.js';
import type { Assembly } from './assembly.js';
import type { Node } from '../paging/node.js';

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
  /** Pages that were used for the first time, and those of files that existed before. */
  readonly pagesTouched?: number;
  readonly filePagesRead?: number;
  readonly poolStores?: number;
  readonly poolLoads?: number;
  readonly poolSeconds?: number;
  readonly peakPoolPages?: number;
  readonly pagesDemoted?: number;
  readonly pagesPromoted?: number;
  /** Demotions that found no frame. */
  readonly failedDemotions?: number;
  /** Those that the placement strategy refused. */
  readonly refusedDemotions?: number;
  readonly writeFaults?: number;
  readonly hintFaults?: number;
  readonly revocations?: number;
  readonly migrationSeconds?: number;
}

export function statisticsOf(parts: Assembly, filePages: number): Required<KernelStatistics> {
  const { scheduler, nodes, guarded, pager, faults, backend, tier } = parts;
  const sum = (of: (node: Node) => number) => nodes.reduce((total, node) => total + of(node), 0);
  return {
    stallSeconds: scheduler.stallSeconds,
    zeroingSeconds: sum(({ state }) => state.pool.zeroingSeconds),
    reclaimSeconds: sum(({ reclaimer }) => reclaimer.reclaimSeconds),
    pagesSwappedOut: pager.pagesSwappedOut,
    pagesSwappedIn: pager.pagesSwappedIn,
    pagesForPolicy: guarded.reclaimer.pagesForPolicy,
    pagesChosen: guarded.reclaimer.chosenPages,
    majorFaults: faults.majorFaults,
    pagesTouched: faults.firstTouches + filePages,
    filePagesRead: pager.filePagesRead,
    poolStores: backend.account.stores,
    poolLoads: backend.account.loads,
    poolSeconds: backend.account.seconds,
    peakPoolPages: backend.account.peakFramePages,
    pagesDemoted: tier?.demoter.pagesDemoted ?? 0,
    pagesPromoted: tier?.promoter.pagesPromoted ?? 0,
    failedDemotions: tier?.demoter.failedDemotions ?? 0,
    refusedDemotions: tier?.demoter.refusedDemotions ?? 0,
    writeFaults: tier?.promoter.writeFaults ?? 0,
    hintFaults: tier?.promoter.hintFaults ?? 0,
    revocations: tier?.protector.revocations ?? 0,
    migrationSeconds: tier?.migrator.seconds ?? 0,
  };
}

export function daemonAccountOf({ daemon }: Assembly): DaemonAccount | undefined {
  if (!daemon) return undefined;
  const { thread, sampler, orders } = daemon;
  const { orderedPages, reclaimedPages, demotedPages, promotedPages } = orders;
  const cpuSeconds = thread.cpuSeconds + sampler.seconds;
  return {
    ticks: thread.ticks,
    cpuSeconds,
    orderedPages,
    reclaimedPages,
    demotedPages,
    promotedPages,
  };
}
