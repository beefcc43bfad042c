import { estimateRatio, geometricMean, largest, smallest, type Estimate } from './estimate.js';
import { distinct, groupBy } from './group-by.js';
import { countedTrials, idleMachines } from './idle-machines.js';
import { isTimed, speedOver, typicalSeconds } from './speed-over.js';
import { BASELINE, leastProgressOf, shownAsOf, type Trial } from './trial.js';

/** One policy over every workload and machine. */
export interface Standing {
  readonly policy: string;
  /** What tables and figures call it, if not by its label. */
  readonly shownAs?: string;
  readonly idealised: boolean;
  readonly trials: readonly Trial[];
  readonly runs: number;
  readonly died: number;
  /**
   * The geometric mean over the workloads and machines that the paper's policy completed on every
   * seed. Absent unless this policy completed all of them too, so all are judged on the same work.
   * This and the next leave out a machine that cannot tell some policy from the paper's.
   */
  readonly speed?: Estimate;
  /**
   * Against the fastest policy, over every workload and machine. It is given where the paper's
   * policy lacks a time for some, to the policies that completed them all, if there are several.
   */
  readonly speedVsFastest?: Estimate;
  readonly leastHeadroom?: number;
  readonly longestPauseSeconds?: number;
  readonly leastProgress?: number;
}

/** The workload and machine, as one key. */
export const settingOf = (of: { workload: string; machine: string }): string =>
  JSON.stringify([of.workload, of.machine]);

function overallSpeed(trials: readonly Trial[], yardsticks: ReadonlySet<string>) {
  const counted = trials.filter((trial) => trial.speed && yardsticks.has(settingOf(trial)));
  if (counted.length === 0 || counted.length < yardsticks.size) return undefined;
  if (counted[0]!.policy === BASELINE) return { value: 1 };
  // The workloads are the user's choice and only seeds are drawn, so each seed is one observation.
  const seeds = groupBy(
    counted.flatMap((trial) => trial.pairs),
    (pair) => pair.seed,
  );
  return seeds.every((pairs) => pairs.length === counted.length)
    ? estimateRatio(seeds.map((pairs) => geometricMean(pairs.map((pair) => pair.speed))))
    : { value: geometricMean(counted.map((trial) => trial.speed!.value)) };
}

function summarizePolicy(trials: readonly Trial[], yardsticks: ReadonlySet<string>): Standing {
  const headrooms = trials.flatMap((trial) => trial.leastHeadroom ?? []);
  const pauses = trials.flatMap((trial) => trial.longestPauseSeconds ?? []);
  return {
    policy: trials[0]!.policy,
    ...shownAsOf(trials.flatMap(({ runs }) => runs)),
    idealised: trials.some((trial) => trial.idealised),
    trials,
    runs: trials.reduce((sum, trial) => sum + trial.runs.length, 0),
    died: trials.reduce((sum, trial) => sum + trial.died, 0),
    speed: overallSpeed(trials, yardsticks),
    ...(headrooms.length > 0 && { leastHeadroom: smallest(headrooms) }),
    ...(pauses.length > 0 && {
      longestPauseSeconds: largest(pauses),
      leastProgress: leastProgressOf(trials),
    }),
  };
}

/** The policies that completed everything, against the fastest of them, unless `paper` is one. */
function withSpeedsVsFastest(
  standings: readonly Standing[],
  settings: number,
  idle: readonly string[],
): Standing[] {
  const own = ({ trials }: Standing) => countedTrials(trials, idle);
  const survivors = standings
    .filter(({ trials }) => trials.length === settings && trials.every(isTimed))
    .sort((a, b) => typicalSeconds(own(a)) - typicalSeconds(own(b)));
  const [fastest, second] = survivors;
  if (!fastest || !second || survivors.some(({ policy }) => policy === BASELINE)) {
    return [...standings];
  }
  return [
    ...survivors.map((each) => ({
      ...each,
      speedVsFastest: each === fastest ? { value: 1 } : speedOver(own(each), own(fastest)),
    })),
    ...standings.filter((standing) => !survivors.includes(standing)),
  ];
}

/** Best first: by the share of runs that died, and only then by speed. */
export function rankPolicies(trials: readonly Trial[]): Standing[] {
  const idle = idleMachines(trials);
  const yardsticks = new Set(
    countedTrials(trials, idle)
      .filter((trial) => trial.policy === BASELINE && trial.speed)
      .map(settingOf),
  );
  const standings = groupBy(trials, (trial) => trial.policy)
    .map((own) => summarizePolicy(own, yardsticks))
    .sort(
      (a, b) => a.died / a.runs - b.died / b.runs || (b.speed?.value ?? 0) - (a.speed?.value ?? 0),
    );
  return withSpeedsVsFastest(standings, distinct(trials.map(settingOf)).length, idle);
}
