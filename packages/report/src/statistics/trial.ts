import type { RunResult } from '@mxtlab/simulator';
import { estimateMean, estimateRatio, largest, mean, smallest, type Estimate } from './estimate.js';
import { hasController } from './machine-kind.js';

/** The label of the policy that the others are compared with. */
export const BASELINE = 'paper';

export type NamedRun = RunResult & {
  /** Its policy's label, with a swept value that the label left out for being the default. */
  readonly fullLabel?: string;
  /** That, or `stock Linux` where the policy had nothing to do. */
  readonly shownAs?: string;
};

/** What these runs of one policy are shown as together, if not by their label. */
export function shownAsOf(runs: readonly NamedRun[]): { shownAs?: string } {
  const [{ shownAs, fullLabel }] = runs as [NamedRun];
  const name = runs.every((run) => run.shownAs === shownAs) ? shownAs : fullLabel;
  return name === undefined ? {} : { shownAs: name };
}

/** One policy on one workload and machine, over its seeds. */
export interface Trial {
  readonly workload: string;
  readonly machine: string;
  readonly policy: string;
  /** What tables and figures call the policy here, if not by its label. */
  readonly shownAs?: string;
  readonly idealised: boolean;
  readonly runs: readonly RunResult[];
  /** How many runs ended in any way but `completed`. */
  readonly died: number;
  /** The mean run time. Like every comparison below, it is absent if any run died. */
  readonly seconds?: number;
  /** The paper's time over this policy's, on each seed that the paper's policy completed. */
  readonly pairs: readonly { readonly seed: number; readonly speed: number }[];
  readonly speed?: Estimate;
  /** This policy's figure less the paper's, on the same seeds. */
  readonly headroomChange?: Estimate;
  readonly pauseChangeSeconds?: Estimate;
  /**
   * This and the next three are the worst of any seed. They leave out `failed` runs,
   * and the first two are absent on a machine with no controller.
   */
  readonly peakUtilization?: number;
  readonly leastHeadroom?: number;
  readonly longestPauseSeconds?: number;
  readonly leastProgress?: number;
}

export const completed = (run: RunResult): boolean => run.outcome === 'completed';

/** A run can be timed against another if it finished its work, and there was some. */
export const timed = (run: RunResult): boolean => completed(run) && run.summary.seconds > 0;

/** A run that a plug-in broke may never have started, and its zeros would look safe. */
export const measured = (run: RunResult): boolean => run.outcome !== 'failed';

/** A daemon that only looks can slow a run. Under this share of the time, no table would show it. */
const LEAST_DAEMON_SHARE = 0.005;

/** In an older result, a run that died holding memory may not say that its policy acted. */
export const hasActed = (run: RunResult): boolean =>
  run.summary.policyActed ||
  (!completed(run) && run.summary.peakHeldBytes > 0) ||
  (run.summary.daemon?.cpuSeconds ?? 0) > LEAST_DAEMON_SHARE * run.summary.seconds;

/** Absent if none has the figure, as older results do not. */
export function leastProgressOf(all: readonly { leastProgress?: number }[]): number | undefined {
  const known = all.flatMap((each) => each.leastProgress ?? []);
  return known.length > 0 ? smallest(known) : undefined;
}

export function summarizeTrial(
  runs: readonly [RunResult, ...RunResult[]],
  baselineRuns: readonly RunResult[],
): Trial {
  const { workload, machine, policy } = runs[0];
  const died = runs.filter((run) => !completed(run)).length;
  const baselines = new Map(baselineRuns.filter(timed).map((run) => [run.seed, run.summary]));
  // Timing only the seeds that a policy survived would flatter it.
  const paired = (died > 0 ? [] : runs.filter(timed)).flatMap(({ seed, summary }) => {
    const paper = baselines.get(seed);
    return paper ? [{ seed, ours: summary, paper }] : [];
  });
  const pairs = paired.map(({ seed, ours, paper }) => ({
    seed,
    speed: paper.seconds / ours.seconds,
  }));
  const change = (field: 'leastHeadroom' | 'longestPauseSeconds') =>
    estimateMean(paired.map(({ ours, paper }) => ours[field] - paper[field]));
  const summaries = runs.filter(measured).map((run) => run.summary);
  return {
    workload,
    machine,
    policy,
    ...shownAsOf(runs),
    idealised: runs.some((run) => run.idealised),
    runs,
    died,
    pairs,
    ...(died === 0 && { seconds: mean(summaries.map((summary) => summary.seconds)) }),
    ...(policy === BASELINE
      ? pairs.length > 0 && { speed: { value: 1 } }
      : {
          speed: estimateRatio(pairs.map((pair) => pair.speed)),
          headroomChange: runs.every(hasController) ? change('leastHeadroom') : undefined,
          pauseChangeSeconds: change('longestPauseSeconds'),
        }),
    ...(summaries.length > 0 &&
      runs.every(hasController) && {
        peakUtilization: largest(summaries.map((summary) => summary.peakUtilization)),
        leastHeadroom: smallest(summaries.map((summary) => summary.leastHeadroom)),
      }),
    ...(summaries.length > 0 && {
      longestPauseSeconds: largest(summaries.map((summary) => summary.longestPauseSeconds)),
      leastProgress: leastProgressOf(summaries),
    }),
  };
}
