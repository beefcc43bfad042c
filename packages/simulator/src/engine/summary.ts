import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Kernel } from '@mxtlab/vmm';
import type { ProcessSummary, Summary } from '../measurements.js';
import { movedPages } from '../witness/periods.js';
import type { Recorder } from './recorder.js';

export function summaryOf(
  { statistics, view, dramView, instruments, daemonAccount: daemon }: Kernel<MemoryController>,
  recorder: Recorder,
  processes: readonly ProcessSummary[],
  l3Misses: number,
): Summary {
  const { failedDemotions, refusedDemotions, hintFaults, revocations, migrationSeconds } =
    statistics;
  const placed = refusedDemotions + hintFaults + statistics.writeFaults + movedPages(daemon);
  return {
    seconds: view.seconds,
    peakUtilization: recorder.peakUtilization,
    stallSeconds: statistics.stallSeconds,
    pagesSwappedOut: statistics.pagesSwappedOut,
    pagesSwappedIn: statistics.pagesSwappedIn,
    majorFaults: statistics.majorFaults,
    filePagesRead: statistics.filePagesRead,
    poolStores: statistics.poolStores,
    poolLoads: statistics.poolLoads,
    poolSeconds: statistics.poolSeconds,
    peakPoolBytes: statistics.peakPoolPages * PAGE_BYTES,
    pagesDemoted: statistics.pagesDemoted,
    pagesPromoted: statistics.pagesPromoted,
    writeFaults: statistics.writeFaults,
    ...(dramView && {
      failedDemotions,
      refusedDemotions,
      hintFaults,
      revocations,
      migrationSeconds,
    }),
    touchedBytes: statistics.pagesTouched * PAGE_BYTES,
    references: processes.reduce((sum, { references }) => sum + references, 0),
    leastHeadroom: view.machine.exhaustionUtilization - recorder.peakUtilization,
    longestPauseSeconds: Math.max(0, ...processes.map((each) => each.longestPauseSeconds)),
    leastProgress: Math.min(1, ...processes.map((each) => each.leastProgress ?? 1)),
    meanResidentBytes: Math.round(recorder.meanResidentPages * PAGE_BYTES),
    peakHeldBytes: recorder.peakHeldPages * PAGE_BYTES,
    zeroingSeconds: statistics.zeroingSeconds,
    reclaimSeconds: statistics.reclaimSeconds,
    l3Misses,
    policyActed: statistics.stallSeconds > 0 || statistics.pagesForPolicy > 0 || placed > 0,
    meanDramBytes: recorder.meanDramBytes,
    pressureSeconds: instruments.pressureSeconds,
    refaults: instruments.refaults,
    ...(daemon && { daemon }),
  };
}
