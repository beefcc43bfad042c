import type { PlannedRun, Scenario } from '@mxtlab/simulator';
import { type Bench, conduct, refuse, type Study } from '../bench.js';
import { distinct } from '../distinct.js';
import { withoutDaemon } from '../search/without-daemon.js';
import { aimOf, type DaemonGoal, paretoFront } from './aims.js';
import { check, type Checked } from './check.js';
import { goalOf } from './goal.js';
import { changesOf } from './knobs.js';
import { planTuning, type TunePlan, type TuneOptions } from './plan.js';
import type { Score } from './score.js';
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
  /** Present if a daemon was tuned. */
  readonly goal?: DaemonGoal;
  /** The front's ends and its middle, or for a daemon the one that best meets the goal. */
  readonly winners: readonly CheckedSetting[];
  readonly tunedOn: Ground;
  readonly checkedOn: Ground;
  /** Compares the policy as given with the winners, and with itself less its daemon if that was tuned. */
  readonly scenario: Scenario;
}

const groundOf = (runs: readonly PlannedRun[]): Ground => ({
  workloads: distinct(runs.map(({ workload }) => workload)),
  seeds: distinct(runs.map(({ seed }) => seed)),
});

/** Adds the runs that a daemon's settings are measured against. */
async function withIdleRuns(plan: TunePlan, bench: Bench): Promise<TunePlan> {
  const { tuning, checks } = plan;
  const policies = [withoutDaemon(tuning.base)];
  const idle = await bench.run({ ...tuning.scenario, policies });
  const unfinished = idle.find(({ outcome }) => outcome !== 'completed');
  if (unfinished) {
    const { workload, machine, outcome } = unfinished;
    refuse(
      'workloads',
      `without its daemon the policy ends ${workload} on ${machine} as ${outcome}, so there is no ` +
        'run time to measure the daemon against; use a workload that completes',
    );
  }
  const unseen = await bench.run({ ...checks.scenario, policies });
  return { ...plan, tuning: { ...tuning, idle }, checks: { ...checks, idle: unseen } };
}

/**
 * Searches the parameters of the scenario's one policy for the best run time, pause and headroom,
 * or those of its daemon for the most memory saved within a bound on slowdown.
 */
export const tune = (scenario: Scenario, options: TuneOptions = {}): Study<TuneFindings> =>
  conduct(options, async (bench) => {
    const plan = planTuning(scenario, options, bench);
    const { tunesDaemon, tunedOn, checkedOn } = plan;
    const { tuning, checks } = tunesDaemon ? await withIdleRuns(plan, bench) : plan;
    const goalFor = (given: Score) => (tunesDaemon ? goalOf(options, tunedOn, given) : undefined);
    const tried = await searchSettings(tuning, bench, (given) => aimOf(goalFor(given)));
    const start = tried[0]!;
    const goal = goalFor(start.score);
    const aim = aimOf(goal);
    const { label } = start.policy;
    // Such a label lists values, which are no longer those of the winner.
    const stem = goal && label.includes('=') ? tunedOn[0]!.strategies.daemon : label;
    const front = paretoFront(tried, aim);
    const best = aim
      .winners(front)
      .filter((winner) => winner !== start)
      .map((winner, index) => ({
        ...winner,
        policy: { ...winner.policy, label: `${stem}-tuned-${index + 1}` },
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
      runs: (tried.length + Number(tunesDaemon)) * tunedOn.length,
      ...(goal && { goal }),
      front: front.map(scored),
      given: given!,
      winners,
      tunedOn: groundOf(tunedOn),
      checkedOn: groundOf(checkedOn),
      scenario: {
        ...tuning.scenario,
        policies: [
          ...(goal ? [withoutDaemon(tuning.base)] : []),
          ...checked.map(({ policy }) => policy),
        ],
      },
    };
  });
