import type { Comparison } from '../statistics/compare-runs.js';
import { installedBytesOf } from '../statistics/machine-kind.js';
import { type Entrant, rankMachines } from '../statistics/machine-ranking.js';
import { machineNamer } from '../text/machine-names.js';
import { outcomeOf, policyName } from '../text/phrases.js';
import { MIB } from '../timelines/series.js';
import { type Table, tabulate } from './table.js';

const inMiB = (bytes: number | undefined) => bytes && bytes / MIB;

/** For each workload that was the same size on all, the machines under their fastest policies. */
export function machineTable(comparison: Comparison): Table {
  const entrants = rankMachines(comparison).races.flatMap((race) => race.entrants);
  const name = machineNamer(comparison.runs);
  const table = tabulate('Machines, fastest first', entrants, [
    { heading: 'workload', of: ({ trial }) => trial.workload },
    { heading: 'machine', of: ({ trial }) => name(trial.machine) },
    {
      heading: 'installed (MiB)',
      decimals: 1,
      of: ({ trial }) => inMiB(installedBytesOf(trial.runs[0]!)),
    },
    { heading: 'workload (MiB)', decimals: 1, of: ({ behind, bytes }) => behind && inMiB(bytes) },
    {
      heading: comparison.standings.length > 1 ? 'fastest policy' : 'policy',
      of: ({ trial, behind }) => (behind ? policyName(trial) : '(none completed)'),
    },
    { heading: 'time (s)', decimals: 2, of: ({ trial }) => trial.seconds },
    { heading: 'time vs fastest', decimals: 2, intervals: true, of: ({ behind }) => behind },
  ]);
  return { grouped: true, ...table };
}

/** The same ranking, with one row for each workload. */
export function briefMachineTable(comparison: Comparison): Table {
  const name = machineNamer(comparison.runs);
  const place = ({ trial, behind }: Entrant): string =>
    `${name(trial.machine)} ${behind?.value.toFixed(2) ?? outcomeOf(trial.runs)}`;
  return tabulate('Machines, fastest first', rankMachines(comparison).races, [
    { heading: 'workload', of: ({ workload }) => workload },
    { heading: 'MiB', decimals: 0, of: ({ entrants }) => inMiB(entrants[0]!.bytes) },
    { heading: 'time vs the fastest machine', of: (race) => race.entrants.map(place).join(', ') },
  ]);
}
