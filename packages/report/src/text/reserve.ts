import type { RunResult } from '@mxtlab/simulator';
import { fixed } from './phrases.js';

export const isBeyondMemory = ({ reserve }: RunResult): boolean => (reserve?.needed ?? 0) > 1;

/** What the reserve of a run is made of, and what follows from its size. Empty if it has none. */
export function explainReserve(run: RunResult): string {
  if (!run.reserve) return '';
  const { stopUtilization, margin, needed, l3, reaction, transfers } = run.reserve;
  const share = (value: number): string => fixed(value, 3);
  const bound =
    `The policy stops every process at a utilization of ${share(stopUtilization)}, when ${share(margin)} of physical memory is still free. ` +
    `In the worst case another ${share(needed)} arrives: ${share(reaction)} that is written before the stop takes effect, ` +
    `${share(l3)} from the L3 cache and ${share(transfers)} from transfers in flight.`;
  return isBeyondMemory(run)
    ? `${bound} That is more than all of memory, so no threshold is safe from the fastest writer unless the stop takes effect sooner.`
    : bound;
}
