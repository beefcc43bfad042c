import { BadVictimError, Halt } from '@mxtlab/vmm';
import type { Failure, Measurements } from '../measurements.js';
import { CorruptionError } from './data-path.js';
import { Run } from './run.js';
import type { RunSetup } from './setup.js';
import { describePart, PartFailure, type RunPart } from './supervisor.js';

/** What a run that failed before its machine started has to show. */
export const nothingMeasured: Omit<Measurements, 'outcome' | 'failure'> = {
  summary: {
    ...{ seconds: 0, peakUtilization: 0, stallSeconds: 0, pagesSwappedOut: 0, pagesSwappedIn: 0 },
    ...{ references: 0, leastHeadroom: 0, longestPauseSeconds: 0, meanResidentBytes: 0 },
    ...{ peakHeldBytes: 0, zeroingSeconds: 0, reclaimSeconds: 0, l3Misses: 0, policyActed: false },
  },
  ...{ processes: [], exhaustionUtilization: 0, thresholds: [], marks: [], notes: [] },
  timeline: [],
};

function culprit(error: unknown): RunPart {
  if (error instanceof PartFailure) return error.part;
  if (error instanceof BadVictimError) return 'reclaim';
  // The rest of the data's path is the simulator's own, and is held to a plain array by tests.
  return error instanceof CorruptionError ? 'codec' : 'simulator';
}

export const failureOf = (error: unknown, setup: RunSetup, seconds: number): Failure => ({
  source: describePart(culprit(error), setup),
  seconds,
  message: error instanceof Error ? error.message : String(error),
  ...(error instanceof PartFailure && error.pluginStack && { stack: error.pluginStack }),
});

/** Runs one machine to its end. It never throws: what goes wrong is the run's outcome. */
export function runMachine(setup: RunSetup): Measurements {
  let run: Run | undefined;
  try {
    run = new Run(setup);
    const outcome = run.execute();
    return { outcome, ...run.measure(outcome) };
  } catch (error) {
    const outcome = error instanceof Halt ? error.reason : 'failed';
    const measured = run?.measure(outcome) ?? nothingMeasured;
    if (outcome !== 'failed') return { outcome, ...measured };
    const failure = failureOf(error, setup, measured.summary.seconds);
    return { outcome, failure, ...measured };
  }
}
