import { estimateRatio, geometricMean, type Estimate } from './estimate.js';
import { groupBy } from './group-by.js';
import { timed, type Trial } from './trial.js';

export const isTimed = (trial: Trial): boolean => trial.runs.every(timed);

/** The geometric mean over the seeds of each trial, and then over the trials. */
export const typicalSeconds = (trials: readonly Trial[]): number =>
  geometricMean(trials.map(({ runs }) => geometricMean(runs.map((run) => run.summary.seconds))));

/**
 * How many times as fast `ours` are as `theirs`: timed trials of the same work.
 * Each seed is one observation, so there is an interval only if all have the same seeds.
 */
export function speedOver(ours: readonly Trial[], theirs: readonly Trial[]): Estimate {
  const runsOf = (trials: readonly Trial[]) => trials.flatMap(({ runs }) => runs);
  const seeds = groupBy(runsOf([...ours, ...theirs]), (run) => run.seed);
  if (seeds.some((alike) => alike.length !== ours.length + theirs.length)) {
    return { value: typicalSeconds(theirs) / typicalSeconds(ours) };
  }
  const ratios = seeds.map((alike) => {
    const seconds = alike.map((run) => run.summary.seconds);
    return geometricMean(seconds.slice(ours.length)) / geometricMean(seconds.slice(0, ours.length));
  });
  return estimateRatio(ratios)!;
}
