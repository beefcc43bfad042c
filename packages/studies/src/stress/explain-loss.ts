import type { RunResult } from '@mxtlab/simulator';
import { explain } from './explain.js';

const PAGES_PER_MIB = 256;

const ending = (outcome: RunResult['outcome']): string =>
  outcome === 'completed' ? outcome : `ended as ${outcome}`;

function account({ policy, outcome, summary }: RunResult): string {
  const [out, back] = [summary.pagesSwappedOut, summary.pagesSwappedIn].map((pages) =>
    (pages / PAGES_PER_MIB).toFixed(1),
  );
  return (
    `Under ${policy} the run ${ending(outcome)} after ${summary.seconds.toFixed(2)} s. ` +
    `It was stalled for ${summary.stallSeconds.toFixed(2)} s, paged ${out} MiB out and ${back} MiB in, ` +
    `and used at most ${summary.peakUtilization.toFixed(3)} of physical memory.`
  );
}

function daemonAccount({ policy, outcome, summary }: RunResult): string {
  const { seconds, pressureSeconds = 0, refaults = 0, meanDramBytes = 0, daemon } = summary;
  const own = daemon
    ? ` Its daemon woke ${daemon.ticks} times, used ${daemon.cpuSeconds.toFixed(3)} s of CPU, and had ` +
      `${daemon.reclaimedPages} pages reclaimed, ${daemon.demotedPages} demoted and ${daemon.promotedPages} promoted.`
    : '';
  return (
    `Under ${policy} the run ${ending(outcome)} after ${seconds.toFixed(3)} s. It read back ${refaults} evicted pages, waited ` +
    `${pressureSeconds.toFixed(3)} s for memory, and used a mean of ` +
    `${(meanDramBytes / 2 ** 20).toFixed(1)} MiB of DRAM.${own}`
  );
}

/** Where the time went under each policy, and why the one being tried died, if it did. */
export const explainLoss = (result: RunResult, baseline: RunResult): string[] => [
  ...[baseline, result].map(result.summary.daemon ? daemonAccount : account),
  ...(result.outcome === 'completed' ? [] : explain(result)),
];
