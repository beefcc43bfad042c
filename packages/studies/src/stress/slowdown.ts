import { type RunResult, type Scenario, writeComposedWorkload } from '@mxtlab/simulator';
import { PAGE_BYTES, seededRandom } from '@mxtlab/workloads';
import { type Bench, conduct, refuse, type Study } from '../bench.js';
import { distinct } from '../distinct.js';
import { shrink } from '../search/shrink.js';
import { type Attempt, Breeder } from './breeder.js';
import { explainLoss } from './explain-loss.js';
import { jobProcesses } from './job-processes.js';
import { type Job, jobShrinking, jobTraits, tierJobTraits } from './job.js';
import { counting, NO_RUNS, type RunCounts } from './outcomes.js';
import { type Search, searchOf, type StressOptions } from './stress.js';
import { hasTier } from './victims.js';

/** A workload under each baseline, under the policy, and at times once more to weigh its data. */
const runsACase = (baselines: readonly string[]): number => baselines.length + 2;
const SHARE_FOR_SHRINKING = 0.1;
/** A simpler case is taken if it keeps this much of the largest slowdown. */
const KEPT_IN_SHRINKING = 0.97;
/** A run is cut off at so many times the baseline's, plus time for a livelock to be recognised. */
const CUT_OFF = { times: 100, seconds: 120 };
/** Less than this is not worth a run to find its cause. */
const LEAST_LOSS = 1.05;
/** A throttle may hold utilization this far under its limit. */
const NEAR_LIMIT = 0.002;
/** With no swap and no stall, the peak is what the data takes once the file cache has gone. */
const WEIGHING: Scenario = { policies: [{ stall: 'none' }], set: { 'machine.swap.size': 0 } };

export interface SlowdownOptions extends StressOptions {
  /** Names of policies. The fastest of them on each workload is the one to match. Default: `paper`. */
  readonly baselines?: readonly string[];
}

/** A workload that a baseline completed, and how the policy did on it. */
export interface Loss {
  readonly result: RunResult;
  readonly baseline: RunResult;
  /** Its run time over the baseline's: a lower bound at `time-limit`, and `null` if it died. */
  readonly slowdown: number | null;
  readonly explanation: readonly string[];
}

/** So many cases of a kind, and the worst of them. */
export interface Losses {
  readonly cases: number;
  readonly worst?: Loss;
}

export interface SlowdownFindings extends RunCounts {
  /** The largest slowdown outside `reservePrice`, shrunk. Absent if no case could be timed. */
  readonly worst?: Loss;
  /** The run that found it, before it was shrunk. */
  readonly foundAtRun?: number;
  /** Cases whose data fits where the baseline lets it, and not under the policy's own limit. */
  readonly reservePrice: Losses;
  /** Other cases on which the policy died. */
  readonly deaths: Losses;
}

type Race = Search & { readonly baselines: readonly string[] };
type Trial = Attempt<Job> & { readonly loss: Loss; readonly run: number };

/** A death is worse than any slowdown. */
const harm = ({ slowdown }: Loss): number => slowdown ?? Number.MAX_VALUE;

const noting = ({ cases, worst }: Losses, loss: Loss): Losses => ({
  cases: cases + 1,
  worst: worst && harm(worst) >= harm(loss) ? worst : loss,
});

function scenarioFor({ candidate, victim }: Attempt<Job>, seed: number): Scenario {
  const { machine, swapBytes } = victim;
  const workloads = [writeComposedWorkload('job', jobProcesses(candidate, victim))];
  const scenario = { ...victim.scenario, workloads, seeds: [seed] };
  const pages = Math.floor(((candidate.swap ?? Infinity) * machine.physicalBytes) / PAGE_BYTES);
  if (pages * PAGE_BYTES >= swapBytes) return scenario;
  return { ...scenario, set: { 'machine.swap.size': `${pages * PAGE_BYTES}B` } };
}

function lossOf(result: RunResult, baseline: RunResult): Loss {
  const ran = result.outcome === 'completed' || result.outcome === 'time-limit';
  const slowdown = ran ? result.summary.seconds / baseline.summary.seconds : null;
  return { result, baseline, slowdown, explanation: explainLoss(result, baseline) };
}

interface Case {
  readonly runs: number;
  /** Absent if no baseline completed the workload. */
  readonly loss?: Loss;
  readonly isReservePrice?: boolean;
}

async function runCase(
  attempt: Attempt<Job>,
  { seed, baselines }: Race,
  bench: Bench,
): Promise<Case> {
  const scenario = scenarioFor(attempt, seed);
  const run = async (changes: Scenario) => (await bench.run({ ...scenario, ...changes }))[0]!;
  const [baseline] = (await bench.run({ ...scenario, policies: baselines }))
    .filter(({ outcome }) => outcome === 'completed')
    .sort((a, b) => a.summary.seconds - b.summary.seconds);
  if (!baseline) return { runs: baselines.length };
  const runs = baselines.length + 1;
  const cutOff = Math.ceil(CUT_OFF.times * baseline.summary.seconds + CUT_OFF.seconds);
  const result = await run({ timeLimit: `${Math.min(cutOff, attempt.victim.timeLimitSeconds)}s` });
  const loss = lossOf(result, baseline);

  const limit = result.reserve?.stopUtilization ?? Infinity;
  const baselinePeak = baseline.summary.peakUtilization;
  const hasLowerLimit = limit < Math.min(baseline.reserve?.stopUtilization ?? 0, baselinePeak);
  const wasAtLimit = result.summary.peakUtilization > limit - NEAR_LIMIT;
  if (!hasLowerLimit || !wasAtLimit || harm(loss) <= LEAST_LOSS) return { runs, loss };
  // With swap full, what is left in memory is what does not fit.
  if (result.outcome === 'out-of-memory') return { runs, loss, isReservePrice: true };
  const { outcome, summary } = await run(WEIGHING);
  const fitsBetween = summary.peakUtilization > limit && summary.peakUtilization <= baselinePeak;
  return { runs: runs + 1, loss, isReservePrice: outcome === 'completed' && fitsBetween };
}

async function search(race: Race, bench: Bench): Promise<SlowdownFindings> {
  const { victims, budget, seed, baselines } = race;
  const traits = hasTier(victims) ? tierJobTraits : jobTraits;
  const random = seededRandom(seed, 'slowdown');
  const breeder = new Breeder(traits, victims, random, ({ loss }: Trial) => harm(loss));
  let counts = NO_RUNS;
  let [reservePrice, deaths]: [Losses, Losses] = [{ cases: 0 }, { cases: 0 }];

  /** Gives the cases that count as slowdowns, and files the rest. */
  async function tryAll(attempts: readonly Attempt<Job>[]): Promise<Trial[]> {
    const cases = await Promise.all(attempts.map((attempt) => runCase(attempt, race, bench)));
    return cases.flatMap(({ runs, loss, isReservePrice }, at) => {
      counts = { ...(loss ? counting(counts, loss.result) : counts), runs: counts.runs + runs };
      if (!loss) return [];
      if (isReservePrice) reservePrice = noting(reservePrice, loss);
      else if (loss.slowdown === null) deaths = noting(deaths, loss);
      else return [{ ...attempts[at]!, loss, run: counts.runs }];
      return [];
    });
  }

  const casesWithin = (runs: number) => Math.floor((runs - counts.runs) / runsACase(baselines));
  const searchRuns = Math.ceil((1 - SHARE_FOR_SHRINKING) * budget);
  while (casesWithin(searchRuns) > 0) {
    breeder.judge(await tryAll(breeder.batch(casesWithin(searchRuns))));
  }

  const [found] = breeder.elite;
  let worst = found?.loss;
  if (found) {
    let most = harm(found.loss);
    await shrink(found.candidate, jobShrinking, async (candidate) => {
      if (casesWithin(budget) === 0) return false;
      const [trial] = await tryAll([{ candidate, victim: found.victim }]);
      if (!trial || harm(trial.loss) < KEPT_IN_SHRINKING * most) return false;
      worst = trial.loss;
      most = Math.max(most, harm(worst));
      return true;
    });
  }
  return { ...counts, foundAtRun: found?.run, worst, reservePrice, deaths };
}

/** Searches for the workload on which the scenario's one policy loses most time against a baseline. */
export const findSlowdown = (
  scenario: Scenario,
  { baselines: named = ['paper'], ...options }: SlowdownOptions = {},
): Study<SlowdownFindings> =>
  conduct(options, (bench) => {
    const baselines = distinct(named);
    if (baselines.length === 0) refuse('baseline', 'name at least one policy');
    const unknown = baselines.find((policy) => !bench.accepts({ policy }));
    if (unknown !== undefined) {
      refuse(
        'baseline',
        `there is no policy "${unknown}"; name a built-in one, or one from a plug-in`,
      );
    }
    const plan = searchOf(scenario, options.budget, runsACase(baselines), bench);
    return search({ ...plan, baselines }, bench);
  });
