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

function daemonAccount({ policy, outcome, summary }: RunResult): string {
  const { seconds, pressureSeconds = 0, refaults = 0, meanDramBytes = 0, daemon } = summary;
  const own = daemon
    ? ` Its daemon woke ${daemon.ticks} times, used ${daemon.cpuSeconds.toFixed(3)} s of CPU, and had ` +
      `${daemon.reclaimedPages} pages reclaimed, ${daemon.demotedPages} demoted and ${daemon.promotedPages} promoted.`
    : '';
  return (
    `${policy}: ${outcome} at ${seconds.toFixed(3)} s, with ${refaults} refaults and ` +
    `${pressureSeconds.toFixed(3)} s of memory pressure, in a mean of ` +
    `${(meanDramBytes / 2 ** 20).toFixed(1)} MiB of DRAM.${own}`
  );
}

/** Where the time went under each policy, and why the one being tried died, if it did. */
export const explainLoss = (result: RunResult, baseline: RunResult): string[] => [
  ...[baseline, result].map(result.summary.daemon ? daemonAccount : account),
  ...(result.outcome === 'completed' ? [] : explain(result)),
];
