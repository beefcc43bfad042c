import type { Scenario } from '@mxtlab/simulator';
import { capacityDefaults, chosenKeys } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { type Experiment, loadExperiment } from '../experiment/load-experiment.js';
import { badInput, type Failure } from '../failure.js';
import type { ScenarioFlags } from '../flags.js';
import { readScenarioFile } from '../scenario/scenario-file.js';

const TWO_COMMANDS =
  'For a program of your own:\n' +
  '  mxtlab record --out app.rec -- ./app\n' +
  '  mxtlab capacity --workload recording:app.rec';

const SCENARIO_EXTENSIONS = ['.yaml', '.yml', '.json'];

export interface Subject extends Experiment {
  /** The keys that the user gave, which a run's own scenario cannot tell from the defaults. */
  readonly held: readonly string[];
  /** Or else the runs have the default. */
  readonly namesWorkload: boolean;
  readonly namesMachine: boolean;
  readonly hasDefaultPolicies: boolean;
}

/** The runs to size. The default machines depend on whether the scenario names one. */
export function loadSubject(
  file: string | undefined,
  flags: ScenarioFlags & { readonly confirm?: string },
): TE.TaskEither<Failure, Subject> {
  const set = (flags.set ?? []).map((setting) => setting.split('=')[0]!.trim());
  const holding = (scenario: Scenario) =>
    TE.map((experiment: Experiment) => ({
      ...experiment,
      held: [...set, ...chosenKeys(scenario)],
      namesWorkload: Boolean(flags.workload ?? scenario.workload ?? scenario.workloads),
      namesMachine:
        Boolean(flags.machine) ||
        set.includes('machine.preset') ||
        !capacityDefaults(scenario).machines,
      hasDefaultPolicies: !flags.policy && Boolean(capacityDefaults(scenario).policies),
    }));
  if (file === undefined) {
    return flags.workload || flags.confirm
      ? holding({})(loadExperiment(undefined, flags, capacityDefaults({})))
      : TE.left(badInput(`give a scenario, --workload or --confirm. ${TWO_COMMANDS}`));
  }
  const advice = SCENARIO_EXTENSIONS.includes(extname(file))
    ? ''
    : `\nIt was read as a scenario. ${TWO_COMMANDS}`;
  return pipe(
    readScenarioFile(file),
    TE.mapLeft(({ message }) => badInput(message + advice)),
    TE.flatMap(({ value }) => {
      const defaults = capacityDefaults(value as Scenario);
      // A pipe cannot be read again, which costs its errors their line numbers.
      return holding(value as Scenario)(
        file !== '-' && statSync(file).isFile()
          ? loadExperiment(file, flags, defaults)
          : loadExperiment(undefined, flags, { ...defaults, ...(value as Scenario) }),
      );
    }),
  );
}
