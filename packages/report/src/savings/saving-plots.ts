import { penOrderOf } from '../figures/pen-order.js';
import { type Pen, pens } from '../figures/pens.js';
import type { Comparison } from '../statistics/compare-runs.js';
import type { Estimate } from '../statistics/estimate.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { savingsOf } from '../statistics/savings.js';
import { type Variant, variantsOf } from '../statistics/settings.js';
import { settingOf } from '../statistics/standing.js';
import { inOrder } from '../sweeps/quantity.js';
import { IDEALISED, policyName, settingNamer } from '../text/phrases.js';

export interface SavingPoint {
  readonly policy: string;
  /** That of the swept parameter. */
  readonly value?: string;
  readonly savedPercent: Estimate;
  readonly slowdownPercent: Estimate;
}

/** One policy, or its variants in the order of one parameter of its daemon. */
export interface SavingCurve {
  readonly name: string;
  /** Absent once they have run out. */
  readonly pen?: Pen;
  readonly points: readonly SavingPoint[];
}

/** Memory saved against slowdown, on one workload and machine. */
export interface SavingPlot {
  readonly setting: string;
  readonly baselines: readonly string[];
  readonly curves: readonly SavingCurve[];
}

/** The daemon's parameter that a variant's curve runs along, and a name from all that it holds fixed. */
function curveOf({ family, settings, swept }: Variant) {
  const along = swept.findLast((key) => key.startsWith('daemon.'));
  const held = swept.filter((key) => key !== along).map((key) => `${key}=${settings.get(key)}`);
  return (
    along && { name: `${[family, ...held].join(' ')} by ${along}`, value: settings.get(along)! }
  );
}

/** One for each workload and machine on which a daemon has figures. */
export function savingPlots({ runs, trials, standings }: Comparison): SavingPlot[] {
  const [name, variants] = [settingNamer(runs), variantsOf(runs, 'policy')];
  const placed = savingsOf(trials).flatMap(({ trial, baseline, savedPercent, slowdownPercent }) => {
    if (!baseline || !savedPercent || !slowdownPercent) return [];
    const swept = curveOf(variants.get(trial.policy)!) || undefined;
    const policy = policyName(trial);
    const curve = swept ? swept.name + (trial.idealised ? IDEALISED : '') : policy;
    return {
      trial,
      baseline,
      curve,
      point: { policy, value: swept?.value, savedPercent, slowdownPercent },
    };
  });
  // A curve has the pen that its first policy has in the other figures, if each policy has one.
  const names = new Map(standings.map((each) => [each.policy, policyName(each)]));
  const penOrder = standings.length <= pens.length ? penOrderOf(standings) : undefined;
  return groupBy(placed, ({ trial }) => settingOf(trial)).map((alike) => ({
    setting: name(alike[0].trial),
    baselines: distinct(alike.map(({ baseline }) => policyName(baseline))),
    curves: groupBy(alike, ({ curve }) => curve).map((own, at) => {
      const order = inOrder(own.map(({ point }) => point.value ?? ''));
      const rankOf = ({ value = '' }: SavingPoint): number => order.indexOf(value);
      return {
        name: own[0].curve,
        pen: pens[penOrder?.indexOf(names.get(own[0].trial.policy)!) ?? at],
        points: own.map(({ point }) => point).sort((a, b) => rankOf(a) - rankOf(b)),
      };
    }),
  }));
}
