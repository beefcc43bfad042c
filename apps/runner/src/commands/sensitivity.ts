import { planSensitivity, scenarioOf, type SensitivityPlan } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { modelOnly } from '../execution/guests.js';
import { runNamer } from '../execution/run-name.js';
import { carryOut, type ExperimentFlags } from '../experiment/carry-out.js';
import { type Experiment, experimentOf } from '../experiment/load-experiment.js';
import { loadMatrix, withKeys } from '../experiment/plan.js';
import { refusedStudy } from '../search/searching.js';

interface Options extends ExperimentFlags {
  readonly input?: readonly string[];
  readonly samples: number;
}

/** The plan's scenarios name the same files and plug-ins, so their runs make one experiment. */
const wholeOf = ({ scenario, further = [] }: SensitivityPlan, folder: string) =>
  pipe(
    [scenario, ...further],
    TE.traverseSeqArray((each) => experimentOf(each, folder)),
    TE.map((parts): Experiment => {
      const runs = parts.flatMap((part) => part.runs);
      const nameOf = runNamer(runs);
      return { ...parts[0]!, runs: runs.map((run) => ({ ...run, name: nameOf(run) })) };
    }),
  );

export const sensitivity: Command<Options> = ([file], flags) =>
  pipe(
    loadMatrix(file, flags, 'guarded'),
    TE.tapEither(modelOnly('sensitivity')),
    TE.bind('study', ({ runs, registry }) => {
      const { input: inputs, samples } = flags;
      const options = { registry, inputs, samples, workloadInputs: true };
      return TE.mapLeft(refusedStudy)(() => planSensitivity(scenarioOf(runs), options));
    }),
    TE.bind('whole', ({ runs, study }) => wholeOf(study, runs[0]!.folder)),
    TE.bind('plan', ({ whole }) => withKeys(whole, flags)),
    TE.flatMap(({ plan, study }) => carryOut({ ...plan, sensitivity: study.design }, flags)),
  );
