import { machineNamer } from '../text/machine-names.js';
import { baselineName, policyName, settingNamer } from '../text/phrases.js';
import type { Comparison } from '../statistics/compare-runs.js';
import { geometricMean } from '../statistics/estimate.js';
import { groupBy } from '../statistics/group-by.js';
import { hasDram } from '../statistics/machine-kind.js';
import { variantsOf } from '../statistics/settings.js';
import type { Trial } from '../statistics/trial.js';

export interface GridCell {
  readonly runs: number;
  readonly died: number;
  /** The geometric mean of the speeds against `paper` of the trials that have one. */
  readonly speed?: number;
  readonly idealised: boolean;
}

export interface SpeedGrid {
  readonly name: string;
  /** What the speeds are against. */
  readonly baseline: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly name: string; readonly cells: readonly (GridCell | null)[] }[];
}

interface Group {
  readonly name: string;
  readonly trials: readonly Trial[];
}

const slots = ['watermark', 'zeroing', 'stall', 'reclaim', 'wake', 'placement', 'daemon'] as const;
type Slot = (typeof slots)[number];

/** A result leaves an idle daemon out. */
const nameIn = ({ runs }: Trial, slot: Slot): string | undefined =>
  runs[0]!.strategies[slot] ?? (slot === 'daemon' ? 'idle' : undefined);

/** Past these a figure is unreadable; the tables hold the rest. */
const MOST_ROWS = 40;
const MOST_COLUMNS = 24;

function cellOf(trials: readonly Trial[]): GridCell | null {
  if (trials.length === 0) return null;
  const speeds = trials.flatMap((trial) => trial.speed?.value ?? []);
  return {
    runs: trials.reduce((sum, trial) => sum + trial.runs.length, 0),
    died: trials.reduce((sum, trial) => sum + trial.died, 0),
    speed: speeds.length > 0 ? geometricMean(speeds) : undefined,
    idealised: trials.some((trial) => trial.idealised),
  };
}

function gridOf(
  baseline: string,
  name: string,
  rows: readonly Group[],
  columns: readonly Group[],
): SpeedGrid {
  const cuts = [
    rows.length > MOST_ROWS ? `, the first ${MOST_ROWS} rows of ${rows.length}` : '',
    columns.length > MOST_COLUMNS ? `, the first ${MOST_COLUMNS} columns of ${columns.length}` : '',
  ];
  const shown = columns.slice(0, MOST_COLUMNS);
  const members = shown.map(({ trials }) => new Set(trials));
  return {
    name: name + cuts.join(''),
    baseline,
    columns: shown.map((column) => column.name),
    rows: rows.slice(0, MOST_ROWS).map((row) => ({
      name: row.name,
      cells: members.map((column) => cellOf(row.trials.filter((trial) => column.has(trial)))),
    })),
  };
}

/** With no time for the baseline and no death, every cell would only say that it ran. */
export const saysAnything = ({ rows }: SpeedGrid): boolean =>
  rows.some(({ cells }) =>
    cells.some((cell) => cell && (cell.died > 0 || cell.speed !== undefined)),
  );

/** Policies by workload, strategies by workload, and each pair of the slots that vary. */
export function speedGrids({ runs, trials, standings }: Comparison): SpeedGrid[] {
  const by = (nameOf: (trial: Trial) => string, among = trials): Group[] =>
    groupBy(among, nameOf).map((own) => ({ name: nameOf(own[0]), trials: own }));
  const name = settingNamer(runs);
  // A column has little room, and the sizes of two nodes would crowd out the machine's name.
  const machineName = runs.some(hasDram) ? machineNamer(runs) : (machine: string) => machine;
  const settings = by(({ workload, machine }) => name({ workload, machine: machineName(machine) }));
  const baseline = baselineName(runs);
  const variants = variantsOf(runs, 'policy');
  const strategyOf = (trial: Trial, slot: Slot): string => `${slot}: ${nameIn(trial, slot)}`;
  const valuesIn = (trial: Trial, slot: Slot) =>
    [...variants.get(trial.policy)!.settings].filter(([key]) => key.startsWith(`${slot}.`));
  /** One strategy with other values is another strategy, and no cell averages the two. */
  function namer(slot: Slot): (trial: Trial) => string {
    const seen = new Map<string, Set<string>>();
    const valuesFor = (trial: Trial, key: string): Set<string> => {
      const place = `${strategyOf(trial, slot)} ${key}`;
      return seen.get(place) ?? seen.set(place, new Set()).get(place)!;
    };
    for (const trial of trials)
      for (const [key, value] of valuesIn(trial, slot)) valuesFor(trial, key).add(value);
    return (trial) => {
      const varied = valuesIn(trial, slot).filter(([key]) => valuesFor(trial, key).size > 1);
      return [
        strategyOf(trial, slot),
        ...varied.map(([key, value]) => `${key.slice(slot.length + 1)}=${value}`),
      ].join(' ');
    };
  }
  // A failed run may not know its strategies, and only two nodes have a placement.
  const varied = slots
    .map((slot) => ({
      slot,
      groups: by(
        namer(slot),
        trials.filter((trial) => nameIn(trial, slot)),
      ),
    }))
    .filter(({ groups }) => groups.length > 1);
  const policies = standings.map((each) => ({ name: policyName(each), trials: each.trials }));
  const byPolicy = gridOf(baseline, 'policy by workload', policies, settings);
  if (varied.length === 0) return [byPolicy];
  const strategies = varied.flatMap(({ groups }) => groups);
  const byStrategy = gridOf(baseline, 'strategy by workload', strategies, settings);
  return [
    // A strategy's mean says little until it has been tried in several policies.
    ...(policies.length > strategies.length ? [byStrategy, byPolicy] : [byPolicy, byStrategy]),
    ...varied.flatMap((first, at) =>
      varied
        .slice(at + 1)
        .map((second) =>
          gridOf(baseline, `${first.slot} by ${second.slot}`, first.groups, second.groups),
        ),
    ),
  ];
}
