import type { RunResult, Scenario } from '@mxtlab/simulator';
import { seededRandom } from '@mxtlab/workloads';
import type { Bench } from '../bench.js';
import { oneOf } from '../search/draw.js';
import { type Aim, guarding, paretoFront } from './aims.js';
import {
  entryWith,
  type Knob,
  nearbySetting,
  type PolicyEntry,
  randomSetting,
  type Setting,
} from './knobs.js';
import { type Score, scoreOf } from './score.js';

/** Fixed, so that what is found does not depend on how many runs go at once. */
const GENERATION = 4;

/** Draws in a row that are repeats or out of order, after which the space counts as spent. */
const MOST_DUDS = 200;

export interface Candidate {
  readonly setting: Setting;
  readonly policy: PolicyEntry;
  readonly score: Score;
}

export interface Tuning {
  /** The machines, workloads and seeds to tune on. */
  readonly scenario: Scenario;
  readonly base: PolicyEntry;
  readonly knobs: readonly Knob[];
  readonly candidates: number;
  readonly seed: number;
  /** The scenario's runs without the daemon, if one is tuned. */
  readonly idle?: readonly RunResult[];
}

const scenarioFor = ({ scenario, base, knobs }: Tuning, setting: Setting) => ({
  ...scenario,
  policies: [entryWith(base, knobs, setting)],
});

async function trySetting(tuning: Tuning, setting: Setting, bench: Bench): Promise<Candidate> {
  const scenario = scenarioFor(tuning, setting);
  const score = scoreOf(await bench.run(scenario), tuning.idle);
  return { setting, policy: scenario.policies[0]!, score };
}

/** Tries the policy as given, whose score may decide the aim, then settings drawn afresh or near the front so far. */
export async function searchSettings(
  tuning: Tuning,
  bench: Bench,
  aimFor: (given: Score) => Aim = () => guarding,
): Promise<Candidate[]> {
  const { knobs } = tuning;
  const random = seededRandom(tuning.seed, 'tune');
  const given = knobs.map(({ start }) => start);
  const tried = [await trySetting(tuning, given, bench)];
  const aim = aimFor(tried[0]!.score);
  const seen = new Set([JSON.stringify(tried[0]!.setting)]);
  for (let duds = 0; tried.length < tuning.candidates && duds < MOST_DUDS;) {
    const front = aim.parents(paretoFront(tried, aim));
    const generation: Setting[] = [];
    const wanted = Math.min(GENERATION, tuning.candidates - tried.length);
    while (generation.length < wanted && duds < MOST_DUDS) {
      const parent = random() < 0.6 ? oneOf(random, front) : undefined;
      const setting = parent
        ? nearbySetting(knobs, parent.setting, random)
        : randomSetting(knobs, random);
      const key = JSON.stringify(setting);
      const usable = !seen.has(key) && bench.accepts(scenarioFor(tuning, setting));
      seen.add(key);
      if (usable) generation.push(setting);
      duds = usable ? 0 : duds + 1;
    }
    tried.push(...(await Promise.all(generation.map((each) => trySetting(tuning, each, bench)))));
  }
  return tried;
}
