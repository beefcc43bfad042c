import type { RunResult } from '@mxtlab/simulator';
import { type Estimate, estimateMean, estimateRatio } from './estimate.js';
import { groupBy } from './group-by.js';
import { hasDaemon, heardOf } from './heard.js';
import { settingOf } from './standing.js';
import { BASELINE, timed, type Trial } from './trial.js';

/** What a policy with a daemon gained and paid on one workload and machine. */
export interface Saving {
  readonly trial: Trial;
  /** Absent if every policy there has a daemon. */
  readonly baseline?: Trial;
  /** The percentage of the baseline's mean DRAM that it did without. Absent if any of its runs died. */
  readonly savedPercent?: Estimate;
  /** The percentage by which it took longer, on the same seeds. */
  readonly slowdownPercent?: Estimate;
}

export const runsDaemon = (trial: Trial): boolean => trial.runs.some(hasDaemon);

export const hasMovedPages = ({ runs }: Trial): boolean =>
  runs.some(
    ({ summary: { daemon } }) =>
      daemon && daemon.reclaimedPages + daemon.demotedPages + daemon.promotedPages > 0,
  );

const restOf = ({ runs }: Trial): string => heardOf(runs[0]!, ['daemon']);

/** Whether its two policies differ in more than the daemon. */
export const isConfounded = ({ trial, baseline }: Saving): boolean =>
  baseline !== undefined && restOf(trial) !== restOf(baseline);

/** The same policy without its daemon, if that was run. Otherwise `paper`, or the first with none. */
function baselineFor(trial: Trial, alike: readonly Trial[]): Trial | undefined {
  const plain = alike.filter((other) => !runsDaemon(other));
  const twins = plain.filter((other) => restOf(other) === restOf(trial));
  const choices = twins.length > 0 ? twins : plain;
  return choices.find(({ policy }) => policy === BASELINE) ?? choices[0];
}

const hasFigures = (run: RunResult): boolean => timed(run) && (run.summary.meanDramBytes ?? 0) > 0;

const excessPercent = (ratio: number): number => 100 * (ratio - 1);

function savingOf(trial: Trial, baseline?: Trial): Saving {
  const bySeed = new Map(baseline?.runs.filter(hasFigures).map((run) => [run.seed, run.summary]));
  const pairs = (trial.died > 0 ? [] : trial.runs.filter(hasFigures)).flatMap(
    ({ seed, summary }) => (bySeed.has(seed) ? [{ ours: summary, theirs: bySeed.get(seed)! }] : []),
  );
  const time = estimateRatio(pairs.map(({ ours, theirs }) => ours.seconds / theirs.seconds));
  return {
    trial,
    baseline,
    savedPercent: estimateMean(
      pairs.map(({ ours, theirs }) => -excessPercent(ours.meanDramBytes! / theirs.meanDramBytes!)),
    ),
    slowdownPercent: time && {
      value: excessPercent(time.value),
      ...(time.interval && {
        interval: [excessPercent(time.interval[0]), excessPercent(time.interval[1])],
      }),
    },
  };
}

/** One for each trial with a daemon, in the trials' order. */
export const savingsOf = (trials: readonly Trial[]): Saving[] =>
  groupBy(trials, settingOf).flatMap((alike) =>
    alike.filter(runsDaemon).map((trial) => savingOf(trial, baselineFor(trial, alike))),
  );

/** The percentage of its time in which some task waited on memory, as a mean over the seeds. */
export function pressurePercentOf({ died, runs }: Trial): Estimate | undefined {
  const known = runs.filter(
    (run) =>
      timed(run) &&
      run.summary.pressureSeconds !== undefined &&
      !run.unmeasured?.includes('pressureSeconds'),
  );
  return died > 0
    ? undefined
    : estimateMean(known.map(({ summary }) => (100 * summary.pressureSeconds!) / summary.seconds));
}
