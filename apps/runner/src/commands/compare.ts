import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { carryOut, type ExperimentFlags } from '../experiment/carry-out.js';
import { planExperiment } from '../experiment/plan.js';

export const compare: Command<ExperimentFlags> = ([file], flags) =>
  TE.flatMap(planExperiment(file, flags), (plan) => carryOut(plan, flags));
