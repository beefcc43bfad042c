import type { Comparison } from '../statistics/compare-runs.js';
import { distinct, groupBy } from '../statistics/group-by.js';
import { installedBytesOf } from '../statistics/machine-kind.js';
import { type Race, rankMachines } from '../statistics/machine-ranking.js';
import { speedOver, typicalSeconds } from '../statistics/speed-over.js';
import type { Trial } from '../statistics/trial.js';
import { gainsOver } from './gains.js';
import { machineNamer } from './machine-names.js';
import { counted, IDEALISED, listed, mebibytes } from './phrases.js';

/** One machine's best trial on each workload. */
type Showing = readonly [Trial, ...Trial[]];

/** As in the policies' verdict, a gain that would print as 1.00 times is none. */
const LEAST_LEAD = 1.005;

const installedOf = ([first]: Showing) => installedBytesOf(first.runs[0]!);

function scopeOf({ standings }: Comparison, races: readonly Race[], sharedBytes?: number): string {
  return [
    races.length === 1 ? `On ${races[0]!.workload}` : `Over ${counted(races.length, 'workload')}`,
    ...(sharedBytes === undefined ? [] : [`with ${mebibytes(sharedBytes)} installed in each`]),
    ...(standings.length > 1 ? ['each under its fastest policy'] : []),
  ].join(', ');
}

/** Where a machine other than the overall leader won. */
function upsetsOf(races: readonly Race[], leader: string, name: (machine: string) => string) {
  const lost = races.filter(({ entrants }) =>
    entrants.some(({ trial, behind }) => trial.machine === leader && behind!.value >= LEAST_LEAD),
  );
  return groupBy(lost, ({ entrants }) => entrants[0]!.trial.machine).map((won) => {
    const workloads = listed(won.map(({ workload }) => workload));
    return `${name(won[0].entrants[0]!.trial.machine)} is fastest on ${workloads}`;
  });
}

/** How the machines compare, over the workloads that were the same size on all of them. */
export function machineClause(comparison: Comparison): string | undefined {
  const { races } = rankMachines(comparison);
  if (races.length === 0) return undefined;
  const name = machineNamer(comparison.runs);
  const entrants = races.flatMap((race) => race.entrants);
  const machines = groupBy(entrants, ({ trial }) => trial.machine);
  const [leader, ...slower] = groupBy(
    entrants.filter(({ behind }) => behind).map(({ trial }) => trial),
    (trial) => trial.machine,
  )
    .filter((own) => own.length === races.length)
    .sort((a, b) => typicalSeconds(a) - typicalSeconds(b));
  const sizes = distinct(machines.map(([{ trial }]) => installedOf([trial])));
  const scope = scopeOf(comparison, races, sizes.length === 1 ? sizes[0] : undefined);
  if (!leader) return `${scope}, no machine completed them all`;

  const described = (showing: Showing): string => {
    const bytes = sizes.length > 1 ? installedOf(showing) : undefined;
    const size = bytes === undefined ? '' : ` (${mebibytes(bytes)})`;
    return name(showing[0].machine) + size + (showing.some((it) => it.idealised) ? IDEALISED : '');
  };
  const gains = slower.map((own) => ({ name: described(own), speed: speedOver(leader, own) }));
  const unfinished = machines
    .map(([{ trial }]) => trial.machine)
    .filter((machine) => ![leader, ...slower].some(([first]) => first.machine === machine));
  const lead =
    slower.length === 0
      ? `only machine ${described(leader)} completed`
      : `machine ${described(leader)} is ${gainsOver(gains)}`;
  const exceptions = [
    ...upsetsOf(races, leader[0].machine, name),
    ...(slower.length > 0 && unfinished.length > 0
      ? [`${listed(unfinished.map(name))} did not complete${races.length > 1 ? ' them all' : ''}`]
      : []),
  ];
  return `${scope}, ${lead}${exceptions.length > 0 ? `, but ${listed(exceptions)}` : ''}`;
}
