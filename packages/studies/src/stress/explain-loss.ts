import type { RunResult } from '@mxtlab/simulator';
import { explain } from './explain.js';

const PAGES_PER_MIB = 256;

function account({ policy, outcome, summary }: RunResult): string {
  const [out, back] = [summary.pagesSwappedOut, summary.pagesSwappedIn].map((pages) =>
    (pages / PAGES_PER_MIB).toFixed(1),
  );
  return (
    `${policy}: ${outcome} at ${summary.seconds.toFixed(2)} s, ` +
    `stalled for ${summary.stallSeconds.toFixed(2)} s, paged ${out} MiB out and ${back} MiB in, ` +
    `peaked at ${summary.peakUtilization.toFixed(3)}.`
  );
}

/** Where the time went under each policy, and why the one being tried died, if it did. */
export const explainLoss = (result: RunResult, baseline: RunResult): string[] => [
  account(baseline),
  account(result),
  ...(result.outcome === 'completed' ? [] : explain(result)),
];
