import type { Sample2 } from '../format.js';

/** Up to `seconds` from a window's start, pages are touched for the first time in it at this rate. */
export interface Stretch {
  readonly seconds: number;
  readonly pagesPerSecond: number;
}

/** A working-set curve, as stretches of falling rate. The last is taken to go on. */
export type Curve = readonly Stretch[];

/** A window counts as longer from this factor on, and is sought this many samples away. */
const [LONGER, REACH] = [1.5, 9];

/** The least concave curve over the counts: in steady use, the rate of first touches cannot rise. */
export function curveThrough(looks: readonly number[], counts: readonly number[]): Curve {
  const hull = [{ seconds: 0, pages: 0, pagesPerSecond: Infinity }];
  let pages = 0;
  looks.forEach((seconds, at) => {
    pages += counts[at]!;
    const rate = () => (pages - hull.at(-1)!.pages) / (seconds - hull.at(-1)!.seconds);
    while (hull.length > 1 && rate() >= hull.at(-1)!.pagesPerSecond) hull.pop();
    hull.push({ seconds, pages, pagesPerSecond: rate() });
  });
  return hull.slice(1).map(({ seconds, pagesPerSecond }) => ({ seconds, pagesPerSecond }));
}

/** The pages touched in `seconds`. */
export function pagesWithin(curve: Curve, seconds: number): number {
  return curve.reduce((pages, { seconds: end, pagesPerSecond }, at) => {
    const until = at === curve.length - 1 ? seconds : Math.min(end, seconds);
    return pages + pagesPerSecond * Math.max(0, until - (curve[at - 1]?.seconds ?? 0));
  }, 0);
}

/**
 * Past its end, the rate of `own` falls in the proportion in which that of `longer` does. They are
 * compared over its last stretch, but not before its length over `from`.
 */
function extended(own: Curve, from: number, longer: Curve = []): Curve {
  const { seconds: end, pagesPerSecond: rate } = own.at(-1)!;
  const start = Math.max(own.at(-2)?.seconds ?? 0, end / from);
  const theirs = (pagesWithin(longer, end) - pagesWithin(longer, start)) / (end - start);
  if (!(theirs > 0)) return own;
  const beyond = longer
    .filter(({ seconds }) => seconds > end)
    .map((it) => ({ ...it, pagesPerSecond: rate * Math.min(1, it.pagesPerSecond / theirs) }));
  return [...own, ...beyond];
}

/** For each sample, the curve of each mapping, carried on by that of the nearest longer window. */
export function curvesOf(samples: readonly Sample2[], from = LONGER): ReadonlyMap<number, Curve>[] {
  const lengths = samples.map(({ looks }) => looks.at(-1) ?? 0);
  const curves = new Array<Map<number, Curve>>(samples.length);
  const offsets = Array.from({ length: REACH }, (_, at) => [at + 1, -at - 1]).flat();
  for (const at of [...lengths.keys()].sort((a, b) => lengths[b]! - lengths[a]!)) {
    const { looks, used } = samples[at]!;
    const offset = offsets.find((offset) => (lengths[at + offset] ?? 0) > LONGER * lengths[at]!);
    const longer = offset === undefined ? undefined : curves[at + offset];
    curves[at] = new Map(
      (looks.length > 0 ? used : []).map(([mapping, counts]) => [
        mapping,
        extended(curveThrough(looks, counts), from, longer?.get(mapping)),
      ]),
    );
  }
  // A sample that was not watched is taken to be like the nearest that was.
  const watched = [...lengths.keys()].filter((at) => lengths[at]! > 0);
  for (let at = 0, next = 0; at < samples.length && watched.length > 0; at++) {
    if (watched[next]! < at && next < watched.length - 1) next++;
    const [before = -Infinity, after] = [watched[next - 1], watched[next]!];
    // The first sample is from before any window, and may be of a program that has hardly begun.
    if (at > 0) curves[at] = curves[at - before < after - at ? before : after]!;
  }
  return curves;
}

/** So many pages, each touched once in every period. */
export interface Band {
  readonly pages: number;
  readonly periodSeconds: number;
}

/**
 * The bands, hottest first, that give a mapping of `size` pages this curve. Where its rate falls by
 * r at t, r × t pages have the period t. The last rate is spread over all the pages that are left.
 */
export function bandsOf(curve: Curve, size: number): Band[] {
  const bands: Band[] = [];
  let [exact, taken] = [0, 0];
  curve.forEach(({ seconds, pagesPerSecond }, at) => {
    const next = curve[at + 1]?.pagesPerSecond;
    if (next === undefined && pagesPerSecond === 0) return;
    exact = next === undefined ? size : exact + seconds * (pagesPerSecond - next);
    const pages = Math.min(size, Math.round(exact)) - taken;
    if (pages <= 0) return;
    taken += pages;
    bands.push({ pages, periodSeconds: next === undefined ? pages / pagesPerSecond : seconds });
  });
  return bands;
}
