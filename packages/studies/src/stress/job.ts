import { between, logBetween, oneOf, rounded } from '../search/draw.js';
import type { Shrinking } from '../search/shrink.js';
import type { Traits } from '../search/traits.js';

/**
 * An ordinary program, on which a policy may lose time: it loads a heap, then works on a part.
 * Only one process grows at a time. When several race for memory, whichever gets ahead decides the
 * run time, and the paper's policy loses more to itself at another threshold than most flaws cost.
 */
export interface Job {
  /** How much data there is, from 0 to 1 of the range that `loadOf` gives. */
  readonly pressure: number;
  /** The data only just fits, or only just does not. */
  readonly tight: boolean;
  /** The share of the load in a process that loads its memory first, and then only sleeps. */
  readonly idleShare: number;
  /** The share of the heap that is worked on, and whether that is its end or its start. */
  readonly hotShare: number;
  readonly hotLast: boolean;
  /** Shares of random bytes. */
  readonly hotRandom: number;
  readonly coldRandom: number;
  /** The heap is first filled with zeros, so that loading it allocates nothing. */
  readonly overwrites: boolean;
  readonly work: 'write' | 'read' | 'touch' | 'skewed' | 'compute' | 'restart';
  readonly laps: number;
  /** After that it works on the other end of the heap. */
  readonly moves: boolean;
  /** The part that is worked on is shared memory. */
  readonly shared: boolean;
  readonly fast: boolean;
  /** A file that is read after the load, as a share of real memory. */
  readonly fileSize: number;
  /** As a share of installed memory. Without it, the machine's own. */
  readonly swap: number | undefined;
  /** On a tier: how much of that load there is beyond DRAM. Default: all. */
  readonly spill?: number;
  /** On a tier: the share of random touches that write. */
  readonly writes?: number;
}

/**
 * The sectors that all the data would take, as a utilization. Policies differ most where one has
 * just run out of room and the other has not, and with little swap nothing larger can complete.
 */
export function loadOf({ pressure, tight, swap }: Job): number {
  if (swap !== undefined) return 0.87 + pressure * (0.08 + swap);
  return tight ? 0.87 + pressure * 0.13 : 1.8 ** pressure;
}

const randomShare = (random: () => number): number =>
  oneOf(random, [1, 1, rounded(between(random, 0.4, 1)), rounded(between(random, 0.1, 1))]);

export const jobTraits: Traits<Job> = {
  pressure: (random) => rounded(random(), 3),
  tight: (random) => random() < 0.3,
  idleShare: (random) => oneOf(random, [0, 0, rounded(between(random, 0.1, 0.8))]),
  hotShare: (random) => oneOf(random, [1, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9]),
  hotLast: (random) => random() < 0.3,
  hotRandom: randomShare,
  coldRandom: randomShare,
  overwrites: (random) => random() < 0.2,
  work: (random) =>
    oneOf(random, ['write', 'write', 'read', 'read', 'touch', 'skewed', 'compute', 'restart']),
  laps: (random) => oneOf(random, [1, 2, 4, 16, 64, 64]),
  moves: (random) => random() < 0.15,
  shared: (random) => random() < 0.2,
  fast: (random) => random() < 0.2,
  fileSize: (random) => oneOf(random, [0, 0, 0, 0, rounded(between(random, 0.02, 0.3))]),
  swap: (random) =>
    oneOf(random, [undefined, undefined, undefined, 0, rounded(logBetween(random, 0.02, 0.5))]),
};

/** Behind DRAM, policies differ with room to spare too, and by how much is written. */
export const tierJobTraits: Traits<Job> = {
  ...jobTraits,
  spill: (random) => oneOf(random, [1, rounded(between(random, 0.05, 1))]),
  writes: (random) => oneOf(random, [0.02, 0.2, 0.2, 0.5, 1]),
};

export const jobShrinking: Shrinking<Job> = {
  simplifications: [
    () => ({ fileSize: 0 }),
    () => ({ idleShare: 0 }),
    () => ({ shared: false }),
    () => ({ moves: false }),
    () => ({ overwrites: false }),
    () => ({ swap: undefined }),
    () => ({ fast: false }),
    () => ({ hotRandom: 1, coldRandom: 1 }),
    () => ({ hotShare: 1 }),
    () => ({ hotLast: false }),
    ({ laps }) => ({ laps: Math.ceil(laps / 2) }),
  ],
};
