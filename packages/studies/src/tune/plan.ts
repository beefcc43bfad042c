import type { PlannedRun, Scenario } from '@mxtlab/simulator';
import { type Bench, refuse, type StudyOptions } from '../bench.js';
import { checkOnePolicy, resolved } from '../scenario-of.js';
import { checkBudget } from '../stress/stress.js';
import { victimsOf } from '../stress/victims.js';
import type { Checks } from './check.js';
import { type Knob, knobsOf, type PolicyEntry } from './knobs.js';
import type { Tuning } from './search.js';

/** The first three of these that are not tuned on check the winners. */
const PRESSING = ['drift', 'churn', 'fill', 'stream', 'flip', 'hot-set', 'neighbour'];

export interface TuneOptions extends StudyOptions {
  /** The most runs that the search may take. The checks come on top. Default: 200. */
  readonly budget?: number;
  /** Runs of `stress` for each winner. Default: 24. */
  readonly stressBudget?: number;
  /** Workloads to check the winners on. Default: three built-in ones that were not tuned on. */
  readonly check?: readonly string[];
  /** Parameters such as `watermark.kp`, or whole slots, to search. Default: all of the policy's. */
  readonly only?: readonly string[];
}

export interface TunePlan {
  readonly tuning: Tuning;
  readonly checks: Checks;
  readonly tunedOn: readonly PlannedRun[];
  readonly checkedOn: readonly PlannedRun[];
}

function heldOut(runs: readonly PlannedRun[], asked?: readonly string[]): Scenario {
  const scenario = resolved(runs);
  const tuned = scenario.workloads.map(({ name }) => name);
  const workloads = asked ?? PRESSING.filter((name) => !tuned.includes(name)).slice(0, 3);
  const repeated = workloads.find((name) => tuned.includes(name));
  if (repeated) refuse('check', `${repeated}: it is tuned on, so it is no check`);
  if (workloads.length === 0) refuse('check', 'no workload is left to check on; name one');
  const next = Math.max(...scenario.seeds) + 1;
  return { ...scenario, workloads, seeds: [next, next + 1] };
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
  const { seed, policy, scenario: first } = runs[0]!;
  const [base] = first.policies as [PolicyEntry];
  const declared = knobsOf(runs.find(({ strategies }) => strategies.placement) ?? runs[0]!);
  if (declared.length === 0) refuse('policy', `${policy} declares no parameter to tune`);
  const knobs = only ? chosen(declared, only, policy) : declared;
  const candidates = Math.floor(budget / runs.length);
  if (!(candidates >= 2)) {
    refuse('budget', `each setting takes ${runs.length} runs; give ${2 * runs.length} or more`);
  }
  const unseen = heldOut(runs, check);
  return {
    tuning: { scenario: resolved(runs), base, knobs, candidates, seed },
    checks: { scenario: unseen, victims: victimsOf(runs), stressBudget, seed },
    tunedOn: runs,
    checkedOn: bench.plan(unseen),
  };
}
