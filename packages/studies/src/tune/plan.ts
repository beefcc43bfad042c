import type { PlannedRun, Scenario } from '@mxtlab/simulator';
import { type Bench, refuse, type StudyOptions } from '../bench.js';
import { checkOnePolicy, type Resolved, resolved } from '../scenario-of.js';
import { checkBudget } from '../stress/stress.js';
import { victimsOf } from '../stress/victims.js';
import type { Checks } from './check.js';
import { checkGoal, type GoalOptions } from './goal.js';
import { type Knob, knobsOf, type PolicyEntry } from './knobs.js';
import type { Tuning } from './search.js';

/** The first three of these that are not tuned on check the winners. */
const PRESSING = ['drift', 'churn', 'fill', 'stream', 'flip', 'hot-set', 'neighbour'];

export interface TuneOptions extends StudyOptions, GoalOptions {
  /** The most runs that the search may take. The checks come on top. Default: 200. */
  readonly budget?: number;
  /** Runs of `stress` for each winner. Default: 24. */
  readonly stressBudget?: number;
  /** Workloads to check the winners on. Default: three built-in ones that were not tuned on, or for a daemon its own. */
  readonly check?: readonly string[];
  /** Parameters such as `watermark.kp`, or whole slots, to search. Default: its daemon's, or else all of the policy's. */
  readonly only?: readonly string[];
}

export interface TunePlan {
  readonly tuning: Tuning;
  readonly checks: Checks;
  readonly tunesDaemon: boolean;
  readonly tunedOn: readonly PlannedRun[];
  readonly checkedOn: readonly PlannedRun[];
}

/** A service that gives a daemon less to go on than the usual one. */
const RESTLESS = { hot: 0.4, drift: 0.5, surges: 8, surge: 0.2 };

/** A daemon's period suits workloads of one length, so it is checked on those that it was tuned on. */
const unseenByDaemon = ({ workloads }: Resolved) =>
  workloads.flatMap((entry) =>
    entry.name === 'service' && entry.plugin === undefined && 'surges' in entry
      ? [entry, { ...entry, ...RESTLESS, label: `restless ${entry.label}` }]
      : [entry],
  );

function heldOut(
  runs: readonly PlannedRun[],
  tunesDaemon: boolean,
  asked?: readonly string[],
): Scenario {
  const scenario = resolved(runs);
  const next = Math.max(...scenario.seeds) + 1;
  const seeds = [next, next + 1];
  if (tunesDaemon && !asked) return { ...scenario, workloads: unseenByDaemon(scenario), seeds };
  const tuned = scenario.workloads.map(({ name }) => name);
  const workloads = asked ?? PRESSING.filter((name) => !tuned.includes(name)).slice(0, 3);
  const repeated = workloads.find((name) => tuned.includes(name));
  if (repeated) refuse('check', `${repeated}: it is tuned on, so it is no check`);
  if (workloads.length === 0) refuse('check', 'no workload is left to check on; name one');
  return { ...scenario, workloads, seeds };
}

function chosen(knobs: readonly Knob[], only: readonly string[], policy: string): Knob[] {
  const pathOf = ({ slot, key }: Knob): string => `${slot}.${key}`;
  const isNamed = (knob: Knob, name: string): boolean =>
    [knob.slot, pathOf(knob).toLowerCase()].includes(name.toLowerCase());
  const known = `it has ${knobs.map(pathOf).join(', ')}`;
  if (only.length === 0) refuse('only', `name a parameter of ${policy}; ${known}`);
  const stray = only.find((name) => !knobs.some((knob) => isNamed(knob, name)));
  if (stray !== undefined) refuse('only', `${policy} has no "${stray}" to tune; ${known}`);
  return knobs.filter((knob) => only.some((name) => isNamed(knob, name)));
}

/** Settles what is searched and what the winners are checked on, before any run is spent. */
export function planTuning(scenario: Scenario, options: TuneOptions, bench: Bench): TunePlan {
  const { budget = 200, stressBudget = 24, check, only } = options;
  const runs = bench.plan(scenario);
  checkOnePolicy(runs);
  checkBudget('stressBudget', stressBudget, 1);
  const { seed, policy, strategies, scenario: first } = runs[0]!;
  const [base] = first.policies as [PolicyEntry];
  const guarded = runs.filter(({ setup }) => setup.machine.physicalBytes > 0);
  // Without a daemon, a machine with no controller is refused here.
  const victims = victimsOf(strategies.daemon ? guarded : runs);
  const declared = knobsOf(runs.find((run) => run.strategies.placement) ?? guarded[0] ?? runs[0]!);
  const usual = declared.filter(({ slot }) => slot === 'daemon' || !strategies.daemon);
  if ((only ? declared : usual).length === 0) {
    const owner = strategies.daemon ? `the daemon "${strategies.daemon}"` : policy;
    refuse('policy', `${owner} declares no parameter to tune`);
  }
  const knobs = only ? chosen(declared, only, policy) : usual;
  const tunesDaemon = knobs.some(({ slot }) => slot === 'daemon');
  checkGoal(options, tunesDaemon);
  // The runs without the daemon take as much as one setting does.
  const least = (tunesDaemon ? 3 : 2) * runs.length;
  if (!(budget >= least))
    refuse('budget', `each setting takes ${runs.length} runs; give ${least} or more`);
  const candidates = Math.floor(budget / runs.length) - Number(tunesDaemon);
  const unseen = heldOut(runs, tunesDaemon, check);
  return {
    tuning: { scenario: resolved(runs), base, knobs, candidates, seed },
    checks: { scenario: unseen, victims, stressBudget, seed },
    tunesDaemon,
    tunedOn: runs,
    checkedOn: bench.plan(unseen),
  };
}
