import type { Comparison } from '../statistics/compare-runs.js';
import { type Estimate, smallest } from '../statistics/estimate.js';
import { distinct } from '../statistics/group-by.js';
import { pressurePercentOf, type Saving, savingsOf } from '../statistics/savings.js';
import type { Trial } from '../statistics/trial.js';
import { policyName, settingNamer } from '../text/phrases.js';
import { total } from './paging-table.js';
import { type ColumnOf, type Table, tabulate } from './table.js';

/** Enough to show the first digit of the smallest, since a daemon may cost a hundredth of a percent. */
function decimalsFor(estimates: readonly (Estimate | undefined)[]): number {
  const least = smallest(estimates.flatMap((each) => Math.abs(each?.value ?? 0) || []));
  return Math.min(4, Math.max(2, Math.ceil(-Math.log10(least))));
}

/** What a daemon saves and costs. `savings` are those of the table's trials. */
export function savingColumns(
  savings: readonly Saving[],
  nameOf: (baseline: Trial) => string = policyName,
): ColumnOf<Trial>[] {
  const byTrial = new Map(savings.map((saving) => [saving.trial, saving]));
  const isCompared = savings.some(({ baseline }) => baseline);
  const baselines = savings.flatMap(({ baseline }) => (baseline ? nameOf(baseline) : []));
  return [
    {
      heading: 'against',
      applies: distinct(baselines).length > 1,
      of(trial) {
        const baseline = byTrial.get(trial)?.baseline;
        return baseline && nameOf(baseline);
      },
    },
    {
      ...total(
        'mean DRAM (MiB)',
        1,
        ({ meanDramBytes }) => meanDramBytes && meanDramBytes / 2 ** 20,
      ),
      wideOnly: savings.some(({ savedPercent }) => savedPercent?.interval),
    },
    {
      heading: 'DRAM saved (%)',
      applies: isCompared,
      decimals: 1,
      intervals: true,
      of: (trial) => byTrial.get(trial)?.savedPercent,
    },
    {
      heading: 'slowdown (%)',
      applies: isCompared,
      decimals: decimalsFor(savings.map(({ slowdownPercent }) => slowdownPercent)),
      intervals: true,
      of: (trial) => byTrial.get(trial)?.slowdownPercent,
    },
    {
      heading: 'pressure (%)',
      decimals: decimalsFor(savings.map(({ trial }) => pressurePercentOf(trial))),
      of: (trial) => pressurePercentOf(trial)?.value,
    },
    total('daemon CPU (s)', 3, ({ daemon }) => daemon?.cpuSeconds),
  ];
}

/** Each policy with a daemon, beside the one that it is set against. */
export function savingTable({ runs, trials }: Comparison): Table {
  const savings = savingsOf(trials);
  const shown = new Set(savings.flatMap(({ trial, baseline }) => [trial, baseline]));
  const isCompared = savings.some(({ baseline }) => baseline);
  return {
    grouped: true,
    ...tabulate(
      isCompared ? 'Memory saved against slowdown' : 'Memory and pressure under a daemon',
      trials.filter((trial) => shown.has(trial)),
      [
        { heading: 'workload', of: settingNamer(runs) },
        { heading: 'policy', of: policyName },
        ...savingColumns(savings),
      ],
    ),
  };
}
