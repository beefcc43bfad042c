import * as TE from 'fp-ts/lib/TaskEither.js';
import { carryOut, type ExperimentFlags } from '../experiment/carry-out.js';
import { planExperiment } from '../experiment/plan.js';
import { watchable } from '../watch/watchable.js';

export const compare = watchable<ExperimentFlags>(([file], flags) =>
  TE.flatMap(planExperiment(file, flags), (plan) => carryOut(plan, flags)),
);
