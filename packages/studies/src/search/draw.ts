import type { Random } from '@mxtlab/workloads';

export const between = (random: Random, low: number, high: number): number =>
  low + random() * (high - low);

/** Even over the orders of magnitude from `low` to `high`. */
export const logBetween = (random: Random, low: number, high: number): number =>
  low * (high / low) ** random();

export const oneOf = <A>(random: Random, items: readonly A[]): A =>
  items[Math.floor(random() * items.length)]!;

/** Few digits, so that what a search writes out is easy to read. */
export const rounded = (value: number, digits = 2): number => Number(value.toPrecision(digits));
