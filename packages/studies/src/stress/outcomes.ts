import type { Outcome, RunResult } from '@mxtlab/simulator';

/** What a search spent, and how those runs ended. */
export interface RunCounts {
  readonly runs: number;
  /** The policy's runs that ended exhausted or in livelock, those of the shrinking included. */
  readonly failures: number;
  /** Of the policy's runs. */
  readonly outcomes: Readonly<Partial<Record<Outcome, number>>>;
}

export const isBroken = ({ outcome }: RunResult): boolean =>
  outcome === 'exhausted' || outcome === 'livelock';

export const NO_RUNS: RunCounts = { runs: 0, failures: 0, outcomes: {} };

export const counting = (counts: RunCounts, result: RunResult): RunCounts => ({
  runs: counts.runs + 1,
  failures: counts.failures + Number(isBroken(result)),
  outcomes: { ...counts.outcomes, [result.outcome]: (counts.outcomes[result.outcome] ?? 0) + 1 },
});
