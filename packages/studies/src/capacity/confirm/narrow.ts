/** The search ends when a size that fails is within this ratio of one that does not. */
const PRECISION = 1.05;

export interface Bounds {
  readonly start: number;
  /** The ratio of the first step away from the start. Each later one is the square of the last. */
  readonly stride: number;
  readonly lowest: number;
  /** It should be enough, so a rise stops here before it goes further. */
  readonly likely: number;
  readonly highest: number;
  /** Sizes are whole numbers of this, which is small beside `lowest`. */
  readonly unit: number;
}

/** The least size that meets, to 5%, or `undefined` if even the highest does not. Each try is dear. */
export async function narrow(
  meets: (size: number) => Promise<boolean>,
  { start, stride, lowest, likely, highest, unit }: Bounds,
): Promise<number | undefined> {
  const [down, up] = [Math.floor, Math.ceil].map(
    (round) => (size: number) => Math.max(lowest, Math.min(highest, round(size / unit) * unit)),
  ) as [(size: number) => number, (size: number) => number];
  let good: number | undefined;
  let bad: number | undefined;
  for (let [size, ratio] = [up(start), stride]; ; ratio *= ratio) {
    if (await meets(size)) good = size;
    else bad = size;
    if (good === lowest || bad === highest) return good;
    if (good === undefined)
      size = size < likely ? Math.min(up(likely), down(size * ratio)) : down(size * ratio);
    else if (bad === undefined) size = up(size / ratio);
    else if (good > PRECISION * bad) size = up(Math.sqrt(good * bad));
    else return good;
  }
}
