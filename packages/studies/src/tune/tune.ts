import type { PlannedRun, Scenario } from '@mxtlab/simulator';
import { conduct, type Study } from '../bench.js';
import { distinct } from '../distinct.js';
import { check, type Checked } from './check.js';
import { changesOf } from './knobs.js';
import { planTuning, type TuneOptions } from './plan.js';
import { paretoFront, type Score, winnersOf } from './score.js';
import { type Candidate, searchSettings } from './search.js';

export interface TunedSetting {
  /** The values that differ from the policy as given, by dotted name. */
  readonly changes: Readonly<Record<string, string | number | boolean>>;
  readonly score: Score;
}

export interface CheckedSetting extends TunedSetting {
  readonly label: string;
  /** On workloads and seeds that the search never saw. */
  readonly heldOut: Score;
  readonly stress: Checked['stress'];
}

/** The labels of some workloads, and the seeds that they were run on. */
export interface Ground {
  readonly workloads: readonly string[];
  readonly seeds: readonly number[];
}

export interface TuneFindings {
  /** How many settings were tried, and the runs that this took. */
  readonly settings: number;
  readonly runs: number;
  readonly front: readonly TunedSetting[];
  readonly given: CheckedSetting;
  /** The front's ends and its middle. */
  readonly winners: readonly CheckedSetting[];
  readonly tunedOn: Ground;
  readonly checkedOn: Ground;
  /** Compares the policy as given with the winners. */
  readonly scenario: Scenario;
}

const groundOf = (runs: readonly PlannedRun[]): Ground => ({
  workloads: distinct(runs.map(({ workload }) => workload)),
  seeds: distinct(runs.map(({ seed }) => seed)),
});

/** Searches the parameters of the scenario's one policy for the best run time, pause and headroom. */
export const tune = (scenario: Scenario, options: TuneOptions = {}): Study<TuneFindings> =>
  conduct(options, async (bench) => {
    const { tuning, checks, tunedOn, checkedOn } = planTuning(scenario, options, bench);
    const tried = await searchSettings(tuning, bench);
    const start = tried[0]!;
    const front = paretoFront(tried);
    const best = winnersOf(front)
      .filter((winner) => winner !== start)
      .map((winner, index) => ({
        ...winner,
        policy: { ...winner.policy, label: `${start.policy.label}-tuned-${index + 1}` },
      }));
    const checked = await Promise.all([start, ...best].map((each) => check(each, checks, bench)));
    const scored = ({ setting, score }: Candidate): TunedSetting => ({
      changes: changesOf(tuning.knobs, setting),
      score,
    });
    const [given, ...winners] = checked.map((each) => ({
      label: each.policy.label,
      ...scored(each),
      heldOut: each.heldOut,
      stress: each.stress,
    }));
    return {
      settings: tried.length,
      runs: tried.length * tunedOn.length,
      front: front.map(scored),
      given: given!,
      winners,
      tunedOn: groundOf(tunedOn),
      checkedOn: groundOf(checkedOn),
      scenario: { ...tuning.scenario, policies: checked.map(({ policy }) => policy) },
    };
  });
