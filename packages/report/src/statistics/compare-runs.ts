import type { RunResult } from '@mxtlab/simulator';
import { hasBothEngines, isOnLinux, keptApart } from './engines.js';
import { groupBy } from './group-by.js';
import { withShownNames } from './shown-names.js';
import { rankPolicies, settingOf, type Standing } from './standing.js';
import { BASELINE, summarizeTrial, type Trial } from './trial.js';

export interface Comparison {
  readonly runs: readonly RunResult[];
  /** Each policy on each workload and machine, in the order of the runs. */
  readonly trials: readonly Trial[];
  /** Each policy over all of them, best first. */
  readonly standings: readonly Standing[];
}

/** Compares each policy with `paper` on the same workload, machine and seeds. */
export function compareRuns(results: readonly RunResult[]): Comparison {
  // A result given twice is one observation: counting both would narrow the intervals.
  const runs = groupBy(withShownNames(keptApart(results)), (run) => [
    settingOf(run),
    run.policy,
    run.seed,
  ]).map(([first]) => first);
  const trials = groupBy(runs, settingOf).flatMap((alike) => {
    const baselineRuns = alike.filter((run) => run.policy === BASELINE);
    return groupBy(alike, (run) => run.policy).map((own) => summarizeTrial(own, baselineRuns));
  });
  return { runs, trials, standings: rankPolicies(trials) };
}

/** A comparison for each engine, Linux's first, since no ranking may average over both. */
export const byEngine = (comparison: Comparison): Comparison[] =>
  hasBothEngines(comparison.runs)
    ? [true, false].map((wanted) =>
        compareRuns(comparison.runs.filter((run) => isOnLinux(run) === wanted)),
      )
    : [comparison];
