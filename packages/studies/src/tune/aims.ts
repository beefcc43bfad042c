import type { Score } from './score.js';

interface Scored {
  readonly score: Score;
}

/** What a search is after. */
export interface Aim {
  /** Each is the smaller the better. */
  costs(score: Score): number[];
  /** The members of a front that are worth checking. */
  winners<A extends Scored>(front: readonly A[]): A[];
  /** Those that are worth breeding from. */
  parents<A extends Scored>(front: readonly A[]): readonly A[];
}

/** Speed alone would tune a daemon that saves memory to do nothing. */
export type DaemonGoal =
  { readonly kind: 'memory'; readonly maxSlowdown: number } | { readonly kind: 'speed' };

/** Run time, pause and headroom. The winners are the best on each, and the one whose worst rank is best. */
export const guarding: Aim = {
  costs: (score) => [score.seconds ?? Infinity, score.longestPauseSeconds, -score.leastHeadroom],
  winners<A extends Scored>(front: readonly A[]): A[] {
    const { costs } = guarding;
    const ranks = (member: A): number[] =>
      costs(member.score).map(
        (cost, aim) => front.filter((other) => costs(other.score)[aim]! < cost).length,
      );
    const best = (rank: (ranks: number[]) => number): A[] =>
      front.toSorted((a, b) => rank(ranks(a)) - rank(ranks(b))).slice(0, 1);
    const byAim = [0, 1, 2].flatMap((aim) => best((each) => each[aim]!));
    return [...new Set([...byAim, ...best((each) => Math.max(...each))])];
  },
  parents: (front) => front,
};

/** A setting under which the daemon moves nothing wins nothing. */
const acts = ({ score }: Scored): boolean => score.daemon!.movedPages > 0;

const speed: Aim = {
  // One that acts stays on the front, to breed from, even while doing nothing is faster.
  costs: (score) => [score.daemon!.slowdown, Number(!acts({ score }))],
  winners: (front) => front.filter(acts),
  parents: (front) => front,
};

function saving(maxSlowdown: number): Aim {
  const isWithin = ({ score }: Scored): boolean => score.daemon!.worstSlowdown <= 1 + maxSlowdown;
  const bySaving = <A extends Scored>(front: readonly A[]): A[] =>
    front.toSorted((a, b) => b.score.daemon!.saved - a.score.daemon!.saved);
  return {
    costs: ({ daemon }) => [-daemon!.saved, daemon!.worstSlowdown],
    winners: (front) =>
      bySaving(
        front.filter((each) => isWithin(each) && acts(each) && each.score.daemon!.saved > 0),
      ).slice(0, 1),
    // The best lies at the bound, so the search closes in on it from both sides.
    parents: (front) => [
      ...bySaving(front.filter(isWithin)).slice(0, 2),
      ...bySaving(front.filter((each) => !isWithin(each))).slice(-1),
    ],
  };
}

export const aimOf = (goal?: DaemonGoal): Aim =>
  goal === undefined ? guarding : goal.kind === 'speed' ? speed : saving(goal.maxSlowdown);

/** Those that always completed and that no other matches or beats on every cost. Of equals, the first. */
export function paretoFront<A extends Scored>(candidates: readonly A[], { costs } = guarding): A[] {
  let front: A[] = [];
  const covers = (a: A, b: A): boolean =>
    costs(a.score).every((cost, aim) => cost <= costs(b.score)[aim]!);
  for (const candidate of candidates) {
    if (candidate.score.deaths > 0 || front.some((member) => covers(member, candidate))) continue;
    front = [...front.filter((member) => !covers(candidate, member)), candidate];
  }
  return front;
}
