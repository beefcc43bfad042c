/** Utilizations are sums of exact counts, divided once; bounds are sums of such quotients. */
const ROUNDING = 1e-9;

export const movedPages = ({ daemon }) =>
  daemon ? daemon.reclaimedPages + daemon.demotedPages + daemon.promotedPages : 0;

/** What is wrong with a run, whatever its policy. Ending as `exhausted` or `livelock` is not. */
export function brokenInvariants(run) {
  const { outcome, failure, summary, reserve, exhaustionUtilization, timeline } = run;
  if (outcome === 'failed') return [`${failure.source} failed: ${failure.message}`];
  const peak = summary.peakUtilization;
  const bound = reserve ? reserve.stopUtilization + reserve.needed : Infinity;
  return [
    peak > exhaustionUtilization + ROUNDING && `the peak ${peak} is past exhaustion`,
    peak > bound + ROUNDING && `the peak ${peak} is past the reserve bound ${bound}`,
    timeline.some(({ utilization }) => utilization > peak) && 'a sample is above the peak',
    summary.stallSeconds > summary.seconds + ROUNDING && 'it stalled for longer than it ran',
    summary.pressureSeconds > summary.seconds + ROUNDING && 'its pressure outlasted the run',
    movedPages(summary) > summary.daemon?.orderedPages &&
      'more pages moved than its daemon ordered',
  ].filter(Boolean);
}
