import { counted, policyName, settingNamer } from '../text/phrases.js';
import type { Comparison } from '../statistics/compare-runs.js';
import { geometricMean, type Estimate } from '../statistics/estimate.js';
import { groupBy } from '../statistics/group-by.js';
import { hasController } from '../statistics/machine-kind.js';
import { rankPolicies, settingOf, type Standing } from '../statistics/standing.js';
import { BASELINE } from '../statistics/trial.js';

export interface Position {
  readonly policy: string;
  readonly isBaseline: boolean;
  readonly headroom: number;
  /** Absent for a policy that died or lacks runs. */
  readonly pace?: Estimate;
  /** No other policy is both as fast and as safe, and better at one of them. */
  readonly onFront: boolean;
}

/** Safety against speed, for one workload or all. */
export interface TradeOff {
  readonly scope: string;
  /** Without a time for `paper` the pace is the run time, and less is better. */
  readonly pace: 'speed' | 'seconds';
  readonly positions: readonly Position[];
}

function tradeOff(scope: string, standings: readonly Standing[], settings: number): TradeOff {
  const relative = standings.some((each) => each.policy === BASELINE && each.speed && !each.died);
  const paceOf = ({ died, speed, trials }: Standing): Estimate | undefined => {
    if (died > 0) return undefined;
    if (relative) return speed;
    const value = geometricMean(trials.map((trial) => trial.seconds!));
    return trials.length === settings && value > 0 ? { value } : undefined;
  };
  const placed = standings.flatMap((standing) => {
    const { leastHeadroom: headroom } = standing;
    const pace = paceOf(standing);
    const merit = pace ? pace.value * (relative ? 1 : -1) : NaN;
    return headroom === undefined
      ? []
      : [
          {
            policy: policyName(standing),
            isBaseline: standing.policy === BASELINE,
            headroom,
            pace,
            merit,
          },
        ];
  });
  const positions = placed.map(({ merit, ...own }) => {
    const beaten = placed.some(
      (other) =>
        other.merit >= merit &&
        other.headroom >= own.headroom &&
        (other.merit > merit || other.headroom > own.headroom),
    );
    return { ...own, onFront: own.pace !== undefined && !beaten };
  });
  return { scope, pace: relative ? 'speed' : 'seconds', positions };
}

/** All the workloads together, then each alone. A machine with no controller has no safety. */
export function tradeOffs({ runs, trials }: Comparison): TradeOff[] {
  const name = settingNamer(runs);
  const guarded = trials.filter((trial) => trial.runs.every(hasController));
  const each = groupBy(guarded, settingOf).map((own) =>
    tradeOff(name(own[0]), rankPolicies(own), 1),
  );
  if (each.length < 2) return each;
  return [
    tradeOff(`all ${counted(each.length, 'workload')}`, rankPolicies(guarded), each.length),
    ...each,
  ];
}
