import type { Reserve, RunResult, Sample } from '@mxtlab/simulator';

const MiB = 2 ** 20;
const PAGES_PER_MIB = 256;

const level = (utilization: number): string => utilization.toFixed(3);
const span = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;
const pagedOut = (from: Sample, to: Sample): string =>
  `${((to.pagesSwappedOut - from.pagesSwappedOut) / PAGES_PER_MIB).toFixed(1)} MiB were paged out`;

/** The sample at which the run's last stretch above `utilization` began. */
function lastRise(timeline: readonly Sample[], utilization: number): Sample {
  const below = timeline.findLastIndex((sample) => sample.utilization <= utilization);
  return timeline[Math.max(0, Math.min(below + 1, timeline.length - 2))]!;
}

function exhaustion({ timeline, reserve, summary }: RunResult): string[] {
  const end = timeline.at(-1)!;
  const from = lastRise(timeline, reserve?.stopUtilization ?? 0.85);
  const seconds = end.seconds - from.seconds;
  const stalled = end.stallSeconds - from.stallSeconds;
  const growth = (end.physicalBytes - from.physicalBytes) / MiB;
  let cause = "Memory ran out before the policy's stall had stopped the processes.";
  if (stalled > 0)
    cause =
      'Utilization went on rising during the stall, as the L3 cache wrote back data that it still held.';
  if (!reserve) cause = 'This policy declares no point at which it stops every process.';
  if (!summary.policyActed && !reserve) cause = 'The policy never acted.';
  return [
    `At ${from.seconds.toFixed(3)} s utilization, the share of physical memory in use, was ${level(from.utilization)}. ` +
      `The remaining ${growth.toFixed(1)} MiB filled in ${span(seconds)}.`,
    `In that time processes were stalled for ${span(stalled)} and ${pagedOut(from, end)}.`,
    cause,
  ];
}

function livelock({ timeline, summary }: RunResult): string[] {
  const end = timeline.at(-1)!;
  const stuckAt = end.seconds - summary.longestPauseSeconds;
  const from = timeline.find(({ seconds }) => seconds >= stuckAt)!;
  const stalled = end.stallSeconds - from.stallSeconds;
  return [
    `From ${from.seconds.toFixed(3)} s no work was done, and utilization went from ` +
      `${level(from.utilization)} to ${level(end.utilization)}.`,
    `In that time processes were stalled for ${span(stalled)} and ${pagedOut(from, end)}.`,
    stalled > (end.seconds - from.seconds) / 2
      ? 'The stall waits for a fall in utilization that reclaim and zeroing do not bring.'
      : 'Pages were evicted again before their process could use them.',
  ];
}

const shortfall = (reserve: Reserve): string =>
  `The policy stops every process at a utilization of ${level(reserve.stopUtilization)}, when ${level(reserve.margin)} of physical memory is still free. ` +
  `To be safe on this machine it must leave ${level(reserve.needed)} free: ${level(reserve.l3)} for data in the L3 cache, ` +
  `${level(reserve.reaction)} for writes before the stop takes effect and ${level(reserve.transfers)} for transfers in flight.`;

/** What happened in the run, in sentences, from its timeline. */
export const explain = (result: RunResult): string[] => [
  ...(result.outcome === 'exhausted' ? exhaustion(result) : []),
  ...(result.outcome === 'livelock' ? livelock(result) : []),
  ...(result.reserve ? [shortfall(result.reserve)] : []),
];
