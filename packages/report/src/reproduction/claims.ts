import { tabulate, type Table } from '../tables/table.js';
import { fixed, listed } from '../text/phrases.js';
import type { Claim, Reproduction } from './reproduction.js';

const shown = (value: Claim['ours'], decimals = 0) =>
  typeof value === 'number' ? fixed(value, decimals) : value;

export const claimTable = ({ title, claims }: Reproduction): Table =>
  tabulate(title, claims, [
    { heading: 'quantity', of: (claim) => claim.quantity },
    { heading: 'paper', decimals: 0, of: ({ paper }) => (paper === null ? null : String(paper)) },
    { heading: 'ours', decimals: 0, of: (claim) => shown(claim.ours, claim.decimals) },
    { heading: 'role', of: (claim) => claim.role },
    { heading: 'accepted', of: (claim) => claim.accepted },
    { heading: 'result', expected: ['ok'], of: (claim) => (claim.agrees ? 'ok' : 'MISS') },
  ]);

const ROLE_NAMES = { predicted: 'predictions', calibrated: 'calibrated figures', input: 'inputs' };

export function tally(reproductions: readonly Reproduction[]): string {
  const claims = reproductions.flatMap((each) => each.claims);
  const scores = Object.entries(ROLE_NAMES).flatMap(([role, name]) => {
    const own = claims.filter((claim) => claim.role === role);
    const agreeing = own.filter((claim) => claim.agrees);
    return own.length > 0 ? [`${agreeing.length} of ${own.length} ${name}`] : [];
  });
  return `The model agrees with the paper on ${listed(scores)}.`;
}

export const ROLES =
  'Each row sets a figure from the MXT paper beside ours, and is a MISS if ours is outside what is accepted. ' +
  'Only the predicted figures are evidence for the model, because nothing was fitted to them. ' +
  'A calibrated figure had a constant of the model fitted to it. ' +
  "An input was given to the model, or follows from what was given or from the policy's rule. " +
  "The paper's MB are read as MiB.";
