import type { Random } from '@mxtlab/workloads';
import { between, logBetween, oneOf, rounded } from '../search/draw.js';
import type { Traits } from '../search/traits.js';

/** A workload that tries to break a policy: it lays down cold data, then writes its hot data. */
export interface Attack {
  /** Shares of real memory. */
  readonly coldSize: number;
  readonly hotSize: number;
  readonly fileSize: number;
  /** Shares of random bytes. */
  readonly coldRandom: number;
  readonly hotRandom: number;
  /** What the hot memory holds before the attack, if the attack does not allocate it. */
  readonly earlierRandom: number;
  readonly allocates: boolean;
  /** A share of the fastest that one CPU can write. */
  readonly rate: number;
  readonly processes: number;
  readonly bursts: number;
  /** In poll periods: the wait before the first burst, and between bursts. */
  readonly delayPolls: number;
  readonly gapPolls: number;
  /** How many times each process exits and starts again. */
  readonly lives: number;
  readonly readsBack: boolean;
  /** On a tier: the hot memory is rewritten at random beforehand, to win any right to write it. */
  readonly earnsRights?: boolean;
  /** On a tier: it is then zeroed, and more cold data is demoted into the room that this makes. */
  readonly feints?: boolean;
}

const share = (random: Random, most: number): number =>
  Math.round(between(random, 0, most) * 100) / 100;

export const attackTraits: Traits<Attack> = {
  coldSize: (random) => share(random, 0.7),
  hotSize: (random) => Math.max(0.01, share(random, 0.9)),
  fileSize: (random) => oneOf(random, [0, 0, share(random, 0.4)]),
  coldRandom: (random) => oneOf(random, [0, share(random, 1), share(random, 1), 1]),
  hotRandom: (random) => oneOf(random, [1, 1, share(random, 1)]),
  earlierRandom: (random) => oneOf(random, [0, 0, share(random, 0.5)]),
  allocates: (random) => random() < 0.4,
  rate: (random) => oneOf(random, [1, rounded(logBetween(random, 0.02, 1))]),
  processes: (random) => oneOf(random, [1, 1, 2, 4, 8]),
  bursts: (random) => oneOf(random, [1, 1, 2, 4, 8, 16]),
  delayPolls: (random) => share(random, 1),
  gapPolls: (random) => rounded(logBetween(random, 0.5, 200)),
  lives: (random) => oneOf(random, [1, 1, 1, 2]),
  readsBack: (random) => random() < 0.3,
};

/** A page can grow behind DRAM only if it was demoted first. */
export const tierAttackTraits: Traits<Attack> = {
  ...attackTraits,
  allocates: (random) => random() < 0.15,
  earlierRandom: (random) => oneOf(random, [0, share(random, 0.5), share(random, 1)]),
  earnsRights: (random) => random() < 0.6,
  feints: (random) => random() < 0.3,
};
