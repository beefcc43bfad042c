import {
  builtIns,
  decodeScenario,
  describeProblem,
  type PlannedRun,
  planRuns,
} from '@mxtlab/simulator';
import * as E from 'fp-ts/lib/Either.js';

/** A scenario's first run, with every default filled in as a user would get it. */
export function plannedRun(scenario: object): PlannedRun {
  const runs = E.flatMap(decodeScenario(scenario), (decoded) => planRuns(decoded, builtIns));
  if (E.isLeft(runs)) throw new Error(describeProblem(runs.left));
  return runs.right[0]!;
}
