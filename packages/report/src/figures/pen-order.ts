import type { Standing } from '../statistics/standing.js';
import { BASELINE } from '../statistics/trial.js';
import { policyName } from '../text/phrases.js';

/** The policies' names, in the order in which all of a report's figures give them pens. */
export const penOrderOf = (standings: readonly Standing[]): string[] =>
  standings
    .toSorted((a, b) => Number(b.policy === BASELINE) - Number(a.policy === BASELINE))
    .map(policyName);
