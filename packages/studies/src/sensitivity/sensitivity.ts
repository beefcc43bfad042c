import { compareRuns, type Sensitivity, type SensitivityPoint } from '@mxtlab/report';
import type { RunResult, Scenario } from '@mxtlab/simulator';
import { conduct, type Study } from '../bench.js';
import { distinct } from '../distinct.js';
import {
  designStudy,
  type SensitivityDesign,
  type SensitivityOptions,
  type SensitivityPlan,
} from './design.js';
import { savingsOf, verdictsOf } from './verdicts.js';

/** By geometric mean, as the speed is. Both have a run for each workload and seed. */
function memorySavedBy(own: readonly RunResult[], baseline: readonly RunResult[]): number {
  const logBytes = (runs: readonly RunResult[]) =>
    runs.reduce((sum, { summary }) => sum + Math.log(summary.meanDramBytes || 1), 0);
  return 1 - Math.exp((logBytes(own) - logBytes(baseline)) / own.length);
}

function pointsOf(runs: readonly RunResult[]): SensitivityPoint[] {
  const { standings } = compareRuns(runs);
  const standingOf = (policy: string) => standings.find((each) => each.policy === policy)!;
  const runsOf = (policy: string) => runs.filter((run) => run.policy === policy);
  return distinct(runs.map(({ policy }) => policy)).map((policy) => {
    const { speed, died, runs, trials, leastHeadroom = null } = standingOf(policy);
    const speeds = trials.flatMap((trial) => trial.speed?.value ?? []);
    const logSeconds = trials.reduce((sum, { seconds = 0 }) => sum + Math.log(seconds), 0);
    // A mean over the workloads that are left would be a mean over other work.
    const isWhole = died + standingOf('paper').died === 0;
    return {
      policy,
      speed: isWhole && speed ? speed.value : null,
      leastSpeed: speeds.length > 0 ? Math.min(...speeds) : null,
      died,
      runs,
      leastHeadroom,
      seconds: died > 0 ? null : Math.exp(logSeconds / trials.length),
      ...(policy !== 'paper' &&
        runsOf(policy)[0]!.strategies.daemon !== undefined && {
          memorySaved: isWhole ? memorySavedBy(runsOf(policy), runsOf('paper')) : null,
        }),
    };
  });
}

function notesOn(given: readonly RunResult[], all: readonly RunResult[]): string[] {
  const failed = all.filter(({ failure }) => failure).length;
  const idle = given.every(
    ({ outcome, summary, idleSlots }) =>
      outcome === 'completed' && !idleSlots && !summary.policyActed,
  );
  // That nothing was evicted without the daemon is no fault of the study.
  const hasDaemon = given.some(({ strategies }) => strategies.daemon !== undefined);
  const noted = hasDaemon ? given.filter(({ policy }) => policy !== 'paper') : given;
  return [
    ...(failed > 0 ? [`${failed} runs failed, and are counted among those that died.`] : []),
    ...(idle ? ['No policy ever acted on the machine as given: memory was never short.'] : []),
    ...distinct(
      noted.flatMap(({ workload, notes }) =>
        notes.map((it) => it.replace(/^(Warning: )?/, (label) => `${label}${workload}: `)),
      ),
    ),
  ];
}

/** The findings, from the results of every run of the plan. */
export function readSensitivity(
  design: SensitivityDesign,
  results: readonly RunResult[],
): Sensitivity {
  const runsOn = (machine: string) => results.filter((run) => run.machine === machine);
  const asGiven = runsOn(design.machine);
  const figures = {
    given: pointsOf(asGiven),
    inputs: design.inputs.map(({ points, ...input }) => ({
      ...input,
      points: points.flatMap(({ value, machine }) =>
        pointsOf(runsOn(machine)).map((point) => ({ value, ...point })),
      ),
    })),
    together: design.together.map(({ values, machine }) => ({
      values,
      points: pointsOf(runsOn(machine)),
    })),
  };
  const shownAs = compareRuns(asGiven).standings.flatMap(({ policy, shownAs: name }) =>
    name === undefined ? [] : { policy, name },
  );
  const savings = savingsOf(figures);
  return {
    machine: design.machine,
    workloads: distinct(asGiven.map(({ workload }) => workload)),
    idealised: distinct(asGiven.filter((run) => run.idealised).map(({ policy }) => policy)),
    ...(shownAs.length > 0 && { shownAs }),
    ...figures,
    verdicts: verdictsOf(figures),
    ...(savings.length > 0 && { savings }),
    notes: [...design.notes, ...notesOn(asGiven, results)],
  };
}

/** The runs of `sensitivity`, for a host that shards or resumes them. `readSensitivity` follows. */
export const planSensitivity = (
  scenario: Scenario,
  options: SensitivityOptions = {},
): Study<SensitivityPlan> => conduct(options, (bench) => designStudy(scenario, options, bench));

/** Varies the uncertain inputs of the scenario's one machine and its workloads, one at a time and then together. */
export const sensitivity = (
  scenario: Scenario,
  options: SensitivityOptions = {},
): Study<Sensitivity> =>
  conduct(options, async (bench) => {
    const { workloadInputs = true } = options;
    const plan = designStudy(scenario, { ...options, workloadInputs }, bench);
    const scenarios = [plan.scenario, ...(plan.further ?? [])];
    const results = await Promise.all(scenarios.map((each) => bench.evaluate(each)));
    return readSensitivity(plan.design, results.flat());
  });
