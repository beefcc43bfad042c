import { seededRandom } from '@mxtlab/workloads';
import { shrink, type Shrinking } from '../search/shrink.js';
import type { Traits } from '../search/traits.js';
import { type Attempt, Breeder } from './breeder.js';
import { harm, type Loss, type Losses, noting } from './loss.js';
import { counting, NO_RUNS, type RunCounts } from './outcomes.js';

const SHARE_FOR_SHRINKING = 0.1;

export interface RaceFindings extends RunCounts {
  /** The largest slowdown outside `reservePrice`, shrunk. Absent if no case could be timed. */
  readonly worst?: Loss;
  /** The run that found it, before it was shrunk. */
  readonly foundAtRun?: number;
  /** Cases whose data fits where the baseline lets it, and not under the policy's own limit. */
  readonly reservePrice: Losses;
  /** Other cases on which the policy died. */
  readonly deaths: Losses;
}

export interface Case {
  readonly runs: number;
  /** Absent if the workload could not be timed. */
  readonly loss?: Loss;
  readonly isReservePrice?: boolean;
}

/** One kind of workload to breed, and how a policy is timed on it. */
export interface Course<A, V> {
  readonly victims: readonly V[];
  readonly traits: Traits<A>;
  readonly shrinking: Shrinking<A>;
  /** The most that `run` takes. */
  readonly runsACase: number;
  run(attempt: Attempt<A, V>): Promise<Case>;
  /** The least slowdown at which a simpler case is taken in place of one that had this much. */
  keptOf(slowdown: number): number;
}

interface Allowance {
  readonly budget: number;
  readonly seed: number;
  /** The runs of the budget that have gone on laying out the course. */
  readonly spent: number;
}

/** Breeds from the workloads on which the policy lost most time, and shrinks the worst. */
export async function race<A, V>(
  course: Course<A, V>,
  { budget, seed, spent }: Allowance,
): Promise<RaceFindings> {
  type Trial = Attempt<A, V> & { readonly loss: Loss; readonly run: number };
  const { traits, victims } = course;
  const random = seededRandom(seed, 'slowdown');
  const breeder = new Breeder<A, Trial>(traits, victims, random, ({ loss }: Trial) => harm(loss));
  let counts: RunCounts = { ...NO_RUNS, runs: spent };
  let [reservePrice, deaths]: [Losses, Losses] = [{ cases: 0 }, { cases: 0 }];

  /** Gives the cases that count as slowdowns, and files the rest. */
  async function tryAll(attempts: readonly Attempt<A, V>[]): Promise<Trial[]> {
    const cases = await Promise.all(attempts.map((attempt) => course.run(attempt)));
    return cases.flatMap(({ runs, loss, isReservePrice }, at) => {
      counts = { ...(loss ? counting(counts, loss.result) : counts), runs: counts.runs + runs };
      if (!loss) return [];
      if (isReservePrice) reservePrice = noting(reservePrice, loss);
      else if (loss.slowdown === null) deaths = noting(deaths, loss);
      else return [{ ...attempts[at]!, loss, run: counts.runs }];
      return [];
    });
  }

  const casesWithin = (runs: number) => Math.floor((runs - counts.runs) / course.runsACase);
  const searchRuns = Math.ceil((1 - SHARE_FOR_SHRINKING) * budget);
  while (casesWithin(searchRuns) > 0) {
    breeder.judge(await tryAll(breeder.batch(casesWithin(searchRuns))));
  }

  const [found] = breeder.elite;
  let worst = found?.loss;
  if (found) {
    let most = harm(found.loss);
    await shrink(found.candidate, course.shrinking, async (candidate) => {
      if (casesWithin(budget) === 0) return false;
      const [trial] = await tryAll([{ candidate, victim: found.victim }]);
      if (!trial || harm(trial.loss) < course.keptOf(most)) return false;
      worst = trial.loss;
      most = Math.max(most, harm(worst));
      return true;
    });
  }
  return { ...counts, foundAtRun: found?.run, worst, reservePrice, deaths };
}
