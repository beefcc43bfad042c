import type { RunResult, Summary } from '@mxtlab/simulator';
import { movedPages } from '@mxtlab/simulator/engine';

/** How a policy did over a set of runs. */
export interface Score {
  readonly runs: number;
  /** Runs that did not complete. */
  readonly deaths: number;
  /** The geometric mean. It is `null` after a death, since a run that died is not a fast one. */
  readonly seconds: number | null;
  readonly longestPauseSeconds: number;
  readonly leastHeadroom: number;
  /** Present when a daemon is tuned, and every run completed both with it and without it. */
  readonly daemon?: DaemonScore;
}

/** Each run is set against the same run without the daemon. */
export interface DaemonScore {
  /** The mean share of DRAM that it saved. */
  readonly saved: number;
  /** Run time over that without it: the geometric mean, and the largest. */
  readonly slowdown: number;
  readonly worstSlowdown: number;
  /** Over all the runs. */
  readonly ticks: number;
  readonly movedPages: number;
  readonly promotedPages: number;
}

function daemonScore(results: readonly RunResult[], idle: readonly RunResult[]): DaemonScore {
  const total = (of: (summary: Summary, without: Summary) => number): number =>
    results.reduce((sum, { summary }, at) => sum + of(summary, idle[at]!.summary), 0);
  const slowdowns = results.map(({ summary }, at) => summary.seconds / idle[at]!.summary.seconds);
  return {
    saved:
      total((own, without) => 1 - own.meanDramBytes! / without.meanDramBytes! || 0) /
      results.length,
    slowdown: Math.exp(
      total((own, without) => Math.log(own.seconds / without.seconds)) / results.length,
    ),
    worstSlowdown: Math.max(...slowdowns),
    ticks: total(({ daemon }) => daemon?.ticks ?? 0),
    movedPages: total(({ daemon }) => movedPages(daemon)),
    promotedPages: total(({ daemon }) => daemon?.promotedPages ?? 0),
  };
}

/** `idle` has the same runs without the daemon, if one is tuned. */
export function scoreOf(results: readonly RunResult[], idle?: readonly RunResult[]): Score {
  const summaries = results.map(({ summary }) => summary);
  const deaths = results.filter(({ outcome }) => outcome !== 'completed').length;
  const logSeconds = summaries.reduce((sum, { seconds }) => sum + Math.log(seconds), 0);
  return {
    runs: results.length,
    deaths,
    seconds: deaths > 0 ? null : Math.exp(logSeconds / results.length),
    longestPauseSeconds: Math.max(...summaries.map((each) => each.longestPauseSeconds)),
    leastHeadroom: Math.min(...summaries.map((each) => each.leastHeadroom)),
    ...(deaths === 0 &&
      idle?.every(({ outcome }) => outcome === 'completed') && {
        daemon: daemonScore(results, idle),
      }),
  };
}
