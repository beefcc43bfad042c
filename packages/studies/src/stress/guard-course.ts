import { PAGE_BYTES, type Scenario, writeComposedWorkload } from '@mxtlab/simulator';
import type { Bench } from '../bench.js';
import type { Attempt } from './breeder.js';
import { jobProcesses } from './job-processes.js';
import { type Job, jobShrinking, jobTraits, tierJobTraits } from './job.js';
import { type Baselines, harm, timeAgainst } from './loss.js';
import type { Case, Course } from './race.js';
import { hasTier, type Victim } from './victims.js';

/** A simpler case is taken if it keeps this much of the largest slowdown. */
const KEPT_IN_SHRINKING = 0.97;
/** Less than this is not worth a run to find its cause. */
const LEAST_LOSS = 1.05;
/** A throttle may hold utilization this far under its limit. */
const NEAR_LIMIT = 0.002;
/** With no swap and no stall, the peak is what the data takes once the file cache has gone. */
const WEIGHING: Scenario = { policies: [{ stall: 'none' }], set: { 'machine.swap.size': 0 } };

function scenarioFor({ candidate, victim }: Attempt<Job>, seed: number): Scenario {
  const { machine, swapBytes } = victim;
  const workloads = [writeComposedWorkload('job', jobProcesses(candidate, victim))];
  const scenario = { ...victim.scenario, workloads, seeds: [seed] };
  const pages = Math.floor(((candidate.swap ?? Infinity) * machine.physicalBytes) / PAGE_BYTES);
  if (pages * PAGE_BYTES >= swapBytes) return scenario;
  return { ...scenario, set: { 'machine.swap.size': `${pages * PAGE_BYTES}B` } };
}

async function runCase(
  attempt: Attempt<Job>,
  baselines: Baselines,
  seed: number,
  bench: Bench,
): Promise<Case> {
  const scenario = scenarioFor(attempt, seed);
  const loss = await timeAgainst(baselines, scenario, attempt.victim.timeLimitSeconds, bench);
  if (!loss) return { runs: baselines.length };
  const runs = baselines.length + 1;
  const { result, baseline } = loss;

  const limit = result.reserve?.stopUtilization ?? Infinity;
  const baselinePeak = baseline.summary.peakUtilization;
  const hasLowerLimit = limit < Math.min(baseline.reserve?.stopUtilization ?? 0, baselinePeak);
  const wasAtLimit = result.summary.peakUtilization > limit - NEAR_LIMIT;
  if (!hasLowerLimit || !wasAtLimit || harm(loss) <= LEAST_LOSS) return { runs, loss };
  // With swap full, what is left in memory is what does not fit.
  if (result.outcome === 'out-of-memory') return { runs, loss, isReservePrice: true };
  const { outcome, summary } = (await bench.run({ ...scenario, ...WEIGHING }))[0]!;
  const fitsBetween = summary.peakUtilization > limit && summary.peakUtilization <= baselinePeak;
  return { runs: runs + 1, loss, isReservePrice: outcome === 'completed' && fitsBetween };
}

/** Jobs that press on a controller, where a policy's guards cost time. */
export const guardCourse = (
  victims: readonly Victim[],
  baselines: Baselines,
  seed: number,
  bench: Bench,
): Course<Job, Victim> => ({
  victims,
  traits: hasTier(victims) ? tierJobTraits : jobTraits,
  shrinking: jobShrinking,
  // Under each baseline, under the policy, and at times once more to weigh its data.
  runsACase: baselines.length + 2,
  run: (attempt) => runCase(attempt, baselines, seed, bench),
  keptOf: (slowdown) => KEPT_IN_SHRINKING * slowdown,
});
