import { byEngine, compareRuns, type Comparison } from '../statistics/compare-runs.js';
import { isOnLinux } from '../statistics/engines.js';
import type { Estimate } from '../statistics/estimate.js';
import { countedTrials, idleMachines } from '../statistics/idle-machines.js';
import type { Standing } from '../statistics/standing.js';
import { speedOver } from '../statistics/speed-over.js';
import { BASELINE, hasActed, measured } from '../statistics/trial.js';
import { whereRun } from './agreement.js';
import { gainsOver } from './gains.js';
import { machineClause } from './machine-clause.js';
import { baselineName, policyName, scopeOf } from './phrases.js';
import { saversIn, savingClause } from './saving-clause.js';
import { visible } from './visible.js';

/** A gain that would print as 1.00 times is not worth a verdict. */
const LEAST_GAIN = 1.005;

const isFaster = ({ value, interval }: Estimate): boolean =>
  value >= LEAST_GAIN && (!interval || interval[0] > 1);

function speedOf({ speed, trials }: Standing, baseline: Standing, comparison: Comparison): string {
  const { value, interval } = speed!;
  const settings = countedTrials(baseline.trials, idleMachines(comparison.trials)).filter(
    (trial) => trial.speed,
  );
  const doubt = interval
    ? `95% confidence interval ${interval[0].toFixed(2)} to ${interval[1].toFixed(2)}`
    : trials.every((trial) => trial.pairs.length <= 1)
      ? 'one seed, so no confidence interval'
      : 'unequal seeds, so no confidence interval';
  return `${value.toFixed(2)} times as fast as ${baselineName(comparison.runs)} ${scopeOf(settings)} (${doubt})`;
}

/** How the policies that completed everything compare with each other, where `paper` did not. */
function survivorClause({ standings, trials }: Comparison): string | undefined {
  const [leader, ...others] = standings.filter((standing) => standing.speedVsFastest);
  if (!leader) return undefined;
  const idle = idleMachines(trials);
  const leading = countedTrials(leader.trials, idle);
  const gains = others.map((other) => ({
    name: policyName(other),
    speed: speedOver(leading, countedTrials(other.trials, idle)),
  }));
  const doubt = gains.some(({ speed }) => speed.interval)
    ? '95% confidence intervals'
    : 'no confidence intervals';
  return `${policyName(leader)} is ${gainsOver(gains)} ${scopeOf(leading)} (${doubt})`;
}

function baselineClause(comparison: Comparison): string {
  const { standings } = comparison;
  const name = baselineName(comparison.runs);
  const baseline = standings.find((standing) => standing.policy === BASELINE);
  if (!baseline) return `The ${BASELINE} policy was not run, so nothing is compared with it`;
  if (standings.length === 1) return `Only ${name} was run, so nothing is compared with it`;
  const survivors = standings.filter(({ died }) => died === 0);
  if (!baseline.speed && baseline.died > 0 && survivors.length === 1) {
    return `Only policy ${policyName(survivors[0]!)} completed every run, so there are no speeds against ${name}`;
  }
  if (!baseline.speed)
    return `There are no speeds against ${name}, because it has no workload with a run time on every seed`;
  const rivals = standings
    .filter((each) => each !== baseline && each.speed && each.died === 0)
    .sort((a, b) => b.speed!.value - a.speed!.value);
  const winner = rivals.find((rival) => isFaster(rival.speed!));
  if (winner) return `Policy ${policyName(winner)} is ${speedOf(winner, baseline, comparison)}`;
  if (rivals[0]) {
    const nearest = `${policyName(rivals[0])} is ${speedOf(rivals[0], baseline, comparison)}`;
    return `No policy that completed every run is shown to beat ${name}: at best, ${nearest}`;
  }
  return `No other policy completed every workload, so there is no ranking against ${name}`;
}

function speedClause(comparison: Comparison): string {
  const { runs } = comparison;
  if (runs.every(measured) && !runs.some(hasActed)) {
    return runs.some((run) => run.summary.peakHeldBytes > 0)
      ? 'No policy held more memory than was free anyway, so these runs do not tell policies apart'
      : 'No policy ever acted, so these runs do not tell policies apart';
  }
  const amongSurvivors = survivorClause(comparison);
  if (!amongSurvivors) return baselineClause(comparison);
  return comparison.standings.some((standing) => standing.speed)
    ? `${baselineClause(comparison)}. Of those that completed every run, ${amongSurvivors}`
    : `Policy ${amongSurvivors}`;
}

function safetyClause({ standings }: Comparison): string {
  const dead = standings
    .filter((standing) => standing.died > 0)
    .sort((a, b) => Number(b.policy === BASELINE) - Number(a.policy === BASELINE));
  if (dead.length === 0) return 'Every run completed';
  const tallies = dead.map(({ died, runs, ...each }) => {
    const share =
      died < runs
        ? `${died} of its ${runs} runs`
        : runs > 1
          ? `any of its ${runs} runs`
          : 'its run';
    return `Policy ${policyName(each)} did not complete ${share}`;
  });
  if (dead.length <= 3) return tallies.join('. ');
  const among = dead[0]!.policy === BASELINE ? `, ${BASELINE} among them,` : '';
  return `${dead.length} of ${standings.length} policies${among} had runs that did not complete`;
}

/** A daemon that saves memory is judged by that trade. With one policy, only machines can be compared. */
function leadClause(comparison: Comparison): string {
  const savers = saversIn(comparison);
  if (savers.length === 0) {
    return (
      (comparison.standings.length === 1 && machineClause(comparison)) || speedClause(comparison)
    );
  }
  // The same daemon with other values makes the same trade, even where it saves too little to name.
  const saving = new Set(
    savers.map(({ standing }) => standing.trials[0]!.runs[0]!.strategies.daemon),
  );
  const others = compareRuns(comparison.runs.filter((run) => !saving.has(run.strategies.daemon)));
  if (others.standings.length < 2 || !others.runs.some(hasActed)) return savingClause(savers);
  const bySpeed = speedClause(others).replace(/^./, (first) => first.toLowerCase());
  return `${savingClause(savers)}. Of the rest, ${bySpeed}`;
}

/** A sentence for each engine, which says where the runs were made unless all are the model's. */
function onEachEngine(
  comparison: Comparison,
  clauseOf: (own: Comparison) => string | false | undefined,
): string {
  const sentences = byEngine(comparison).flatMap((own) => {
    const clause = clauseOf(own);
    const where = whereRun(own.runs).replace(/^./, (first) => first.toUpperCase());
    return clause ? [comparison.runs.some(isOnLinux) ? `${where}: ${clause}.` : `${clause}.`] : [];
  });
  return visible(sentences.join(' '));
}

/**
 * With several policies the verdict is theirs, and the machines get a sentence of their own. That
 * goes by each one's fastest policy, so it says nothing of daemons that give up time for memory.
 */
export function machineVerdict(comparison: Comparison): string | undefined {
  const clauseOf = (own: Comparison) =>
    own.standings.length > 1 && saversIn(own).length === 0 && machineClause(own);
  return onEachEngine(comparison, clauseOf) || undefined;
}

/** The answer: what a daemon saved, or which policy beat the paper's and by how much, and which did not survive. */
export const verdict = (comparison: Comparison): string =>
  comparison.runs.length === 0
    ? 'There are no runs to compare.'
    : onEachEngine(comparison, (own) => `${leadClause(own)}. ${safetyClause(own)}`);
