import type { RunResult } from '@mxtlab/simulator';
import { fixed } from './phrases.js';

export const isBeyondMemory = ({ reserve }: RunResult): boolean => (reserve?.needed ?? 0) > 1;

/** What the reserve of a run is made of, and what follows from its size. Empty if it has none. */
export function explainReserve(run: RunResult): string {
  if (!run.reserve) return '';
  const { stopUtilization, margin, needed, l3, reaction, transfers } = run.reserve;
  const share = (value: number): string => fixed(value, 3);
  const bound =
    `the policy stops every process at ${share(stopUtilization)}, which leaves ${share(margin)} of installed memory. ` +
    `At worst ${share(needed)} can still arrive: ${share(reaction)} written before the stop holds, ` +
    `${share(l3)} from the L3 and ${share(transfers)} in transfers.`;
  return isBeyondMemory(run)
    ? `${bound} That is more than all of memory, so no threshold is safe from the fastest writer unless the stop holds sooner.`
    : bound;
}
