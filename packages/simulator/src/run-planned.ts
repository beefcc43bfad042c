import { runMachine } from './engine/run-machine.js';
import type { RunSetup } from './engine/setup.js';
import type { Measurements } from './measurements.js';
import { RESULT_FORMAT_VERSION, type RunResult } from './result.js';
import { missingNode } from './scenario/missing-node.js';
import type { PlannedRun } from './scenario/plan-runs.js';

export type RunOptions = Pick<RunSetup, 'audit' | 'heartbeat' | 'onDecision'>;

export const resultOf = (
  { setup, scenario, ...labels }: PlannedRun,
  measured: Measurements,
): RunResult => ({ formatVersion: RESULT_FORMAT_VERSION, ...labels, ...measured, scenario });

export const NEEDS_GUEST =
  'the linux engine is in @mxtlab/guest: use its runScenario, or the mxtlab command';

/**
 * Simulates one run. A plug-in's fault ends it with the outcome `failed`. Throws a `RangeError`
 * for a run that was planned for another engine.
 */
export function runPlanned(run: PlannedRun, options: RunOptions = {}): RunResult {
  const { audit, heartbeat, onDecision } = options;
  if (run.engine === 'linux') throw new RangeError(NEEDS_GUEST);
  const measured = runMachine({ ...run.setup, audit, heartbeat, onDecision });
  return resultOf(run, { ...measured, notes: [...missingNode(run), ...measured.notes] });
}
