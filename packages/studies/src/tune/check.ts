import type { Outcome, RunResult, Scenario } from '@mxtlab/simulator';
import type { Bench } from '../bench.js';
import { attack } from '../stress/stress.js';
import type { Victim } from '../stress/victims.js';
import { type Score, scoreOf } from './score.js';
import type { Candidate } from './search.js';

export interface Checks {
  /** Workloads and seeds that the search never saw. */
  readonly scenario: Scenario;
  /** Its runs without the daemon, if one is tuned. */
  readonly idle?: readonly RunResult[];
  /** One for each machine that has a controller. */
  readonly victims: readonly Victim[];
  readonly stressBudget: number;
  readonly seed: number;
}

export interface Checked extends Candidate {
  readonly heldOut: Score;
  readonly stress: {
    readonly runs: number;
    readonly failures: number;
    readonly worstOutcome: Outcome;
    readonly leastHeadroom: number;
  };
}

const UNSTRESSED = { runs: 0, failures: 0, worstOutcome: 'completed', leastHeadroom: 0 } as const;

export async function check(candidate: Candidate, checks: Checks, bench: Bench): Promise<Checked> {
  const policies = [candidate.policy];
  const heldOut = scoreOf(await bench.run({ ...checks.scenario, policies }), checks.idle);
  if (checks.victims.length === 0) return { ...candidate, heldOut, stress: UNSTRESSED };
  const victims = checks.victims.map((victim) => ({
    ...victim,
    scenario: { ...victim.scenario, policies },
  }));
  const search = { victims, budget: checks.stressBudget, seed: checks.seed };
  const { runs, failures, worst } = await attack(search, bench);
  const { leastHeadroom } = worst.summary;
  return {
    ...candidate,
    heldOut,
    stress: { runs, failures, worstOutcome: worst.outcome, leastHeadroom },
  };
}
