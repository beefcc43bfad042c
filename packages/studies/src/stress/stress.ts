import { type RunResult, type Scenario, writeComposedWorkload } from '@mxtlab/simulator';
import { seededRandom } from '@mxtlab/workloads';
import { type Bench, conduct, refuse, type Study, type StudyOptions } from '../bench.js';
import { checkOnePolicy } from '../scenario-of.js';
import { shrink } from '../search/shrink.js';
import { attackProcesses } from './attack-processes.js';
import { attackShrinking } from './attack-shrinking.js';
import { type Attack, attackTraits, tierAttackTraits } from './attack.js';
import { type Attempt, Breeder } from './breeder.js';
import { explain } from './explain.js';
import { counting, isBroken, NO_RUNS, type RunCounts } from './outcomes.js';
import { hasTier, type Victim, victimsOf } from './victims.js';

export interface StressOptions extends StudyOptions {
  /** The most runs that it may take, shrinking included. Default: 200. */
  readonly budget?: number;
}

export interface StressFindings extends RunCounts {
  /** The run that first failed. */
  readonly foundAtRun?: number;
  /** The shrunk failure, or else the run with the least headroom. */
  readonly worst: RunResult;
  /** What happened in that run, in sentences. */
  readonly explanation: readonly string[];
}

export interface Search {
  readonly victims: readonly Victim[];
  readonly budget: number;
  readonly seed: number;
}

type Trial = Attempt<Attack> & { readonly result: RunResult };

export function checkBudget(option: string, budget: number, least: number): void {
  if (Number.isInteger(budget) && budget >= least) return;
  refuse(option, `${budget} runs are too few for this search; give ${least} or more`);
}

/** The scenario's machines, its one policy and its first seed. Its workloads play no part. */
function searchOf(scenario: Scenario, budget = 200, bench: Bench) {
  const runs = bench.plan(scenario);
  checkOnePolicy(runs);
  checkBudget('budget', budget, 1);
  return { victims: victimsOf(runs), budget, seed: runs[0]!.seed } satisfies Search;
}

/** Breeds from the attacks that left the least headroom. After a failure, it shrinks that. */
export async function attack({ victims, budget, seed }: Search, bench: Bench) {
  const closeness = ({ result }: Trial) => -result.summary.leastHeadroom;
  const traits = hasTier(victims) ? tierAttackTraits : attackTraits;
  const breeder = new Breeder(traits, victims, seededRandom(seed, 'stress'), closeness);
  async function attempt({ candidate, victim }: Attempt<Attack>): Promise<Trial> {
    const workloads = [writeComposedWorkload('attack', attackProcesses(candidate, victim))];
    const [result] = await bench.run({ ...victim.scenario, workloads, seeds: [seed] });
    return { candidate, victim, result: result! };
  }

  let counts = NO_RUNS;
  let broken: Trial | undefined;
  let foundAtRun: number | undefined;
  while (counts.runs < budget && !broken) {
    const trials = await Promise.all(breeder.batch(budget - counts.runs).map(attempt));
    broken = trials.find(({ result }) => isBroken(result));
    if (broken) foundAtRun = counts.runs + trials.indexOf(broken) + 1;
    counts = trials.map(({ result }) => result).reduce(counting, counts);
    breeder.judge(trials);
  }

  if (broken) {
    const { victim, result } = broken;
    await shrink(broken.candidate, attackShrinking, async (candidate) => {
      if (counts.runs >= budget) return false;
      const trial = await attempt({ candidate, victim });
      counts = counting(counts, trial.result);
      if (trial.result.outcome === result.outcome) broken = trial;
      return broken === trial;
    });
  }
  const worst = (broken ?? breeder.elite[0]!).result;
  return { ...counts, foundAtRun, worst, explanation: explain(worst) } satisfies StressFindings;
}

/** Searches for a workload that exhausts or livelocks a machine under the scenario's one policy. */
export const stress = (scenario: Scenario, options: StressOptions = {}): Study<StressFindings> =>
  conduct(options, (bench) => attack(searchOf(scenario, options.budget, bench), bench));
