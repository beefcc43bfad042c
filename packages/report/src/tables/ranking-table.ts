import { byEngine, type Comparison } from '../statistics/compare-runs.js';
import { smallest } from '../statistics/estimate.js';
import { countedTrials, idleMachines } from '../statistics/idle-machines.js';
import { hasController } from '../statistics/machine-kind.js';
import { BASELINE } from '../statistics/trial.js';
import { whereRun } from '../text/agreement.js';
import { baselineName, policyName } from '../text/phrases.js';
import { tabulate, type Table } from './table.js';

/** Each policy over all workloads, best first. */
export function rankingTable({ runs, standings, trials: all }: Comparison, where?: string): Table {
  const idle = idleMachines(all);
  const hasBaseline = standings.some(({ policy }) => policy === BASELINE);
  const amongSurvivors = standings.some((standing) => standing.speedVsFastest);
  return tabulate(`Policies${where ? ` ${where}` : ''}, best first`, standings, [
    { heading: 'policy', of: policyName },
    { heading: 'runs', decimals: 0, of: (standing) => standing.runs },
    { heading: 'died', decimals: 0, expected: ['0'], of: (standing) => standing.died },
    {
      heading: `speed vs ${baselineName(runs)}`,
      applies: hasBaseline,
      decimals: 2,
      intervals: true,
      ...(amongSurvivors && { wideOnly: true }),
      of: (standing) => standing.speed,
    },
    {
      heading: 'on its worst workload',
      applies: hasBaseline,
      decimals: 2,
      wideOnly: true,
      of: ({ speed, trials }) =>
        speed && smallest(countedTrials(trials, idle).flatMap((it) => it.speed?.value ?? [])),
    },
    {
      heading: 'speed vs fastest',
      applies: amongSurvivors,
      decimals: 2,
      intervals: true,
      lastInCsv: true,
      of: (standing) => standing.speedVsFastest,
    },
    {
      heading: 'least headroom',
      applies: runs.some(hasController),
      decimals: 3,
      of: (standing) => standing.leastHeadroom,
    },
    { heading: 'longest pause (s)', decimals: 3, of: (standing) => standing.longestPauseSeconds },
    { heading: 'least progress', decimals: 3, of: (standing) => standing.leastProgress },
  ]);
}

/** One for each engine. */
export const rankingTables = (comparison: Comparison): Table[] =>
  byEngine(comparison).map((own, _, all) =>
    rankingTable(own, all.length > 1 ? whereRun(own.runs) : undefined),
  );
