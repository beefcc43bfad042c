import type { RunResult } from '@mxtlab/simulator';

/** How a policy did over a set of runs. */
export interface Score {
  readonly runs: number;
  /** Runs that did not complete. */
  readonly deaths: number;
  /** The geometric mean. It is `null` after a death, since a run that died is not a fast one. */
  readonly seconds: number | null;
  readonly longestPauseSeconds: number;
  readonly leastHeadroom: number;
}

export function scoreOf(results: readonly RunResult[]): Score {
  const summaries = results.map(({ summary }) => summary);
  const deaths = results.filter(({ outcome }) => outcome !== 'completed').length;
  const logSeconds = summaries.reduce((sum, { seconds }) => sum + Math.log(seconds), 0);
  return {
    runs: results.length,
    deaths,
    seconds: deaths > 0 ? null : Math.exp(logSeconds / results.length),
    longestPauseSeconds: Math.max(...summaries.map((each) => each.longestPauseSeconds)),
    leastHeadroom: Math.min(...summaries.map((each) => each.leastHeadroom)),
  };
}

/** The three aims, each the smaller the better. */
export const costs = (score: Score): number[] => [
  score.seconds ?? Infinity,
  score.longestPauseSeconds,
  -score.leastHeadroom,
];

/** Those that always completed and that no other matches or beats on every aim. Of equals, the first. */
export function paretoFront<A extends { readonly score: Score }>(candidates: readonly A[]): A[] {
  let front: A[] = [];
  const covers = (a: A, b: A): boolean =>
    costs(a.score).every((cost, aim) => cost <= costs(b.score)[aim]!);
  for (const candidate of candidates) {
    if (candidate.score.deaths > 0 || front.some((member) => covers(member, candidate))) continue;
    front = [...front.filter((member) => !covers(candidate, member)), candidate];
  }
  return front;
}

/** The best of a front on each aim, and the one whose worst rank over the three is best. */
export function winnersOf<A extends { readonly score: Score }>(front: readonly A[]): A[] {
  const ranks = (member: A): number[] =>
    costs(member.score).map(
      (cost, aim) => front.filter((other) => costs(other.score)[aim]! < cost).length,
    );
  const best = (rank: (ranks: number[]) => number): A[] =>
    front.toSorted((a, b) => rank(ranks(a)) - rank(ranks(b))).slice(0, 1);
  const byAim = [0, 1, 2].flatMap((aim) => best((each) => each[aim]!));
  return [...new Set([...byAim, ...best((each) => Math.max(...each))])];
}
