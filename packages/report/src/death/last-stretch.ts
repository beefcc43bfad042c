import type { LastMoments, ProbedSample, RunResult } from '@mxtlab/simulator';

export type Death = RunResult & { readonly lastMoments: LastMoments };

export const isDeath = (run: RunResult): run is Death =>
  run.lastMoments !== undefined && run.timeline.length > 1;

/** Whether the run ended after a long wait, which then began before its last moments. */
export const wasStuck = ({ outcome, summary, lastMoments }: Death): boolean =>
  (outcome === 'livelock' || outcome === 'out-of-memory') &&
  summary.longestPauseSeconds > summary.seconds - lastMoments.fromSeconds &&
  summary.longestPauseSeconds >= 60;

/** The samples from where the trouble began. There are always two. */
export function lastStretch(death: Death): readonly ProbedSample[] {
  const { timeline, summary, lastMoments } = death;
  const from = wasStuck(death)
    ? summary.seconds - summary.longestPauseSeconds
    : lastMoments.climbSeconds;
  const first = timeline.findLastIndex(({ seconds }) => seconds <= from);
  return timeline.slice(Math.max(0, Math.min(first, timeline.length - 2)));
}
