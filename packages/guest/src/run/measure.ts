import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Measurements } from '@mxtlab/simulator';
import { unreachable } from '@mxtlab/simulator/engine';
import { fileIn } from '../governor/counters.js';
import type { BootedGuest } from './booted-guest.js';
import { notesOn } from './notes.js';

/** The guest's loads do not pass through the L3, and Linux does not time its own work. */
const UNMEASURED = ['zeroingSeconds', 'reclaimSeconds', 'l3Misses'];

const GUARDS = ['watermark', 'zeroing', 'stall', 'wake'];

export function measure(
  guest: BootedGuest,
  fileBytesRead: number,
): Omit<Measurements, 'outcome' | 'failure'> {
  const { view, daemon, counters, recorder, facts, thresholds, report } = guest;
  const { setup, board, job, booted, first } = guest.start;
  const { command, touchedBytes, references, notes } = job.close();
  const processes = guest.table.close(references ?? new Map());
  const { exhaustionUtilization } = facts;
  const { stallSeconds, stallDelaySeconds } = view;
  const { pagesSwappedOut, pagesSwappedIn, majorFaults, poolStores, poolLoads } = counters;
  const reclaimedPages = report.reclaimedPages + (daemon?.reclaimedPages ?? 0);
  recorder.finish();
  return {
    ...(command && { command }),
    guest: {
      kernel: fileIn(booted, '/proc/sys/kernel/osrelease')?.trim() ?? '',
      accelerator: board.accelerator,
      bootBytes: (facts.totalPages - first.freePages) * PAGE_BYTES,
      ...(stallDelaySeconds !== undefined && { stallDelaySeconds }),
    },
    unmeasured: [
      ...UNMEASURED,
      ...(references ? [] : ['references']),
      ...(counters.hasPressure ? [] : ['pressureSeconds']),
    ],
    summary: {
      seconds: view.seconds,
      peakUtilization: recorder.peakUtilization,
      ...{ stallSeconds, pagesSwappedOut, pagesSwappedIn, majorFaults, poolStores, poolLoads },
      filePagesRead: Math.ceil(fileBytesRead / PAGE_BYTES),
      peakPoolBytes: guest.peakPoolBytes,
      ...(touchedBytes !== undefined && { touchedBytes }),
      references: processes.reduce((sum, each) => sum + each.references, 0),
      leastHeadroom: exhaustionUtilization - recorder.peakUtilization,
      longestPauseSeconds: Math.max(0, ...processes.map((each) => each.longestPauseSeconds)),
      leastProgress: Math.min(1, ...processes.map((each) => each.leastProgress ?? 1)),
      meanResidentBytes: Math.round(recorder.meanResidentPages * PAGE_BYTES),
      peakHeldBytes: recorder.peakHeldPages * PAGE_BYTES,
      ...{ zeroingSeconds: 0, reclaimSeconds: 0, l3Misses: 0 },
      policyActed: stallSeconds > 0 || reclaimedPages > 0 || view.hasLimited,
      meanDramBytes: recorder.meanDramBytes,
      pressureSeconds: counters.pressureSeconds,
      refaults: counters.refaults,
      ...(daemon && { daemon: daemon.account }),
    },
    processes,
    exhaustionUtilization,
    ...(facts.physicalBytes === 0 && { dramBytes: setup.machine.dramBytes, idleSlots: GUARDS }),
    thresholds: recorder.withCrossings(thresholds),
    marks: recorder.marks,
    notes: [
      ...notes,
      ...notesOn(setup, board),
      ...guest.notes,
      ...unreachable(thresholds, exhaustionUtilization),
    ],
    timeline: recorder.timeline,
  };
}
