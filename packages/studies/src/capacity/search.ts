/** Whether the workload keeps within the slowdown in this percentage of its whole size. */
export type Meets = (percent: number) => Promise<boolean>;

export interface Search {
  readonly start: number;
  /** The smallest machine that can be built. */
  readonly lowest: number;
  /** The next size to try while every one has met. */
  below(percent: number): number;
  /** It stops when a size that fails is this near. */
  readonly precision: number;
}

/** Multiples of the start, for when it fails. Twice puts the whole in the DRAM of `tiered`. */
const RISES = [1.06, 1.15, 1.3, 1.6, 2.1, 4, 16];

/** Strides that draw a curve: even at first, then halving. */
export const strideDown = (percent: number): number =>
  percent > 32 ? percent - 16 : Math.floor(percent / 2);

/**
 * The least size that meets, as does every larger one tried, or `undefined` if none does. It comes
 * from above, so that a lucky size under one that fails or dies is never the answer.
 */
export async function leastPercent(
  meets: Meets,
  { start, lowest, below, precision }: Search,
): Promise<number | undefined> {
  let good = (await meets(start)) ? start : undefined;
  let bad = good === undefined ? start : undefined;
  for (const rise of RISES) {
    if (good !== undefined) break;
    const percent = Math.max(bad! + 1, Math.round(start * rise));
    if (await meets(percent)) good = percent;
    else bad = percent;
  }
  if (good === undefined) return undefined;
  while (bad === undefined ? good > lowest : good - bad > precision) {
    const percent: number =
      bad === undefined ? Math.max(lowest, below(good)) : Math.floor((good + bad) / 2);
    if (await meets(percent)) good = percent;
    else bad = percent;
  }
  return good;
}
