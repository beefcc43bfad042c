import { planSensitivity, scenarioOf } from '@mxtlab/studies';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { modelOnly } from '../execution/guests.js';
import { carryOut, type ExperimentFlags } from '../experiment/carry-out.js';
import { experimentOf } from '../experiment/load-experiment.js';
import { loadMatrix, withKeys } from '../experiment/plan.js';
import { refusedStudy } from '../search/searching.js';

interface Options extends ExperimentFlags {
  readonly input?: readonly string[];
  readonly samples: number;
}

export const sensitivity: Command<Options> = ([file], flags) =>
  pipe(
    loadMatrix(file, flags, 'guarded'),
    TE.tapEither(modelOnly('sensitivity')),
    TE.bind('study', ({ runs, registry }) => {
      const options = { registry, inputs: flags.input, samples: flags.samples };
      return TE.mapLeft(refusedStudy)(() => planSensitivity(scenarioOf(runs), options));
    }),
    TE.bind('whole', ({ runs, study }) => experimentOf(study.scenario, runs[0]!.folder)),
    TE.bind('plan', ({ whole }) => withKeys(whole, flags)),
    TE.flatMap(({ plan, study }) => carryOut({ ...plan, sensitivity: study.design }, flags)),
  );
