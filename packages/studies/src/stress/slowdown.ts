import type { PlannedRun, Scenario } from '@mxtlab/simulator';
import { type Bench, conduct, refuse, type Study } from '../bench.js';
import { distinct } from '../distinct.js';
import { checkOnePolicy } from '../scenario-of.js';
import { type DaemonCases, daemonCourse } from './daemon-course.js';
import { guardCourse } from './guard-course.js';
import { race, type RaceFindings } from './race.js';
import { checkBudget, type StressOptions } from './stress.js';
import { oneAMachine, victimsOf } from './victims.js';

const LEAST_LOSS = 1.001;

export interface SlowdownOptions extends StressOptions {
  /**
   * Names of policies. The fastest of them on each workload is the one to match. Default: `paper`,
   * or for a policy with a daemon, the same policy without it.
   */
  readonly baselines?: readonly string[];
}

export interface SlowdownFindings extends RaceFindings {
  /** Present if the policy has a daemon. If that never acted and cost nothing, there is no `worst`. */
  readonly daemon?: DaemonCases;
}

function checkedBaselines(named: readonly string[], bench: Bench): string[] {
  if (named.length === 0) refuse('baseline', 'name at least one policy');
  const unknown = named.find((policy) => !bench.accepts({ policy }));
  if (unknown === undefined) return distinct(named);
  const fix = 'name a built-in one, or one from a plug-in';
  return refuse('baseline', `there is no policy "${unknown}"; ${fix}`);
}

async function raceDaemon(
  runs: readonly PlannedRun[],
  named: readonly string[] | undefined,
  budget: number,
  bench: Bench,
): Promise<SlowdownFindings> {
  const { seed } = runs[0]!;
  checkBudget('budget', budget, runs.length + (named?.length ?? 1) + 1);
  const { course, cases } = await daemonCourse(runs, named, bench);
  const { worst, foundAtRun, ...found } = await race(course, { budget, seed, spent: runs.length });
  // Its looks may cost time. Short of that, "no loss" from a daemon that did nothing is no finding.
  const isFinding = cases.acted > 0 || (worst?.slowdown ?? 0) > LEAST_LOSS;
  return { ...found, ...(isFinding && { worst, foundAtRun }), daemon: cases };
}

/** Searches for the workload on which the scenario's one policy loses most time against a baseline. */
export const findSlowdown = (
  scenario: Scenario,
  { baselines, budget = 200, ...options }: SlowdownOptions = {},
): Study<SlowdownFindings> =>
  conduct(options, (bench) => {
    const named = baselines && checkedBaselines(baselines, bench);
    const runs = bench.plan(scenario);
    checkOnePolicy(runs);
    const { strategies, seed } = runs[0]!;
    if (strategies.daemon) return raceDaemon(oneAMachine(runs), named, budget, bench);
    const course = guardCourse(victimsOf(runs), named ?? ['paper'], seed, bench);
    checkBudget('budget', budget, course.runsACase);
    return race(course, { budget, seed, spent: 0 });
  });
