import type { RunResult, Scenario } from '@mxtlab/simulator';
import type { Bench } from '../bench.js';
import { explainLoss } from './explain-loss.js';

/** A run is cut off at so many times the baseline's, plus time for a livelock to be recognised. */
const CUT_OFF = { times: 100, seconds: 120 };

export type Baselines = NonNullable<Scenario['policies']>;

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

/** A death is worse than any slowdown. */
export const harm = ({ slowdown }: Loss): number => slowdown ?? Number.MAX_VALUE;

export const noting = ({ cases, worst }: Losses, loss: Loss): Losses => ({
  cases: cases + 1,
  worst: worst && harm(worst) >= harm(loss) ? worst : loss,
});

/** Runs a workload under the baselines, and then under the policy if one of them completed it. */
export async function timeAgainst(
  baselines: Baselines,
  scenario: Scenario,
  timeLimitSeconds: number,
  bench: Bench,
): Promise<Loss | undefined> {
  const [baseline] = (await bench.run({ ...scenario, policies: baselines }))
    .filter(({ outcome }) => outcome === 'completed')
    .sort((a, b) => a.summary.seconds - b.summary.seconds);
  if (!baseline) return undefined;
  const cutOff = Math.ceil(CUT_OFF.times * baseline.summary.seconds + CUT_OFF.seconds);
  const timeLimit = `${Math.min(cutOff, timeLimitSeconds)}s`;
  const result = (await bench.run({ ...scenario, timeLimit }))[0]!;
  const ran = result.outcome === 'completed' || result.outcome === 'time-limit';
  const slowdown = ran ? result.summary.seconds / baseline.summary.seconds : null;
  return { result, baseline, slowdown, explanation: explainLoss(result, baseline) };
}
