import { byKind, type Depths, type Kind, spread } from '../depths.js';
import { perRecording } from '../per-recording.js';
import { sizesOf, type Sizes } from './mapping-sizes.js';
import { type Span, spansOf, type UseRecording } from './use-plan.js';
import { type Curve, pagesWithin } from './working-set.js';

/** How one sample's pages were reused. */
export interface Reuse {
  /** Of CPU time. */
  readonly seconds: number;
  readonly depths: Depths;
  readonly newPages: number;
  /** Anonymous pages that are reused too quickly for the recorder to count their references. */
  readonly hottestPages: number;
}

/** The valgrind tool leaves out references to about so many pages. */
const UNTRACED_PAGES = 512;

/** Beyond its looks, a curve is read at times this far apart, and until it has this few touches left. */
const [TIME_STEP, MOST_STEPS, FEW_TOUCHES] = [1.3, 80, 0.1];

/** Past its end, a curve goes on as if the touches fell at random on the pages that are left. */
function touchedWithin(curve: Curve, pages: number, seconds: number): number {
  const { seconds: end, pagesPerSecond } = curve.at(-1)!;
  const left = pages - pagesWithin(curve, Math.min(end, seconds));
  if (left <= 0) return pages;
  return pages - left * Math.exp((-pagesPerSecond * Math.max(0, seconds - end)) / left);
}

/** One mapping's share in the pages of a kind. */
interface Part {
  readonly curve: Curve;
  readonly pages: number;
  readonly share: number;
}

/** So many references lie deeper than this. */
interface Point {
  readonly depth: number;
  readonly references: number;
}

/** The ends of the stretches of the busiest part's curve, and later times. */
function timesOf(parts: readonly Part[], firstLook: number): number[] {
  const touchedIn = ({ curve, pages, share }: Part): number =>
    share * touchedWithin(curve, pages, curve.at(-1)!.seconds);
  const times = [0];
  for (const { seconds: end } of parts.reduce((a, b) => (touchedIn(b) > touchedIn(a) ? b : a))
    .curve) {
    // A long stretch had one rate over several looks, so the rate holds nearly to its end.
    if (end > 2 * (times.at(-1) || firstLook)) times.push(end / TIME_STEP);
    times.push(end);
  }
  for (let step = 0; step < MOST_STEPS; step++) times.push(TIME_STEP * times.at(-1)!);
  return times;
}

/**
 * A loop runs out of new pages between two looks, and the mean rate there is far below its own. So a
 * rate is taken to be at least what the two before it lead to. Under random use that changes nothing.
 */
function atLeastTrend(point: Point, at: number, points: readonly Point[]): Point {
  const [earlier, last] = [points[at - 2], points[at - 1]];
  if (!earlier || !last || point.references <= FEW_TOUCHES || last.depth <= earlier.depth)
    return point;
  const slope = Math.min(0, (last.references - earlier.references) / (last.depth - earlier.depth));
  const trend = last.references + slope * (point.depth - last.depth);
  return { ...point, references: Math.max(point.references, trend) };
}

/**
 * The slope of a working-set curve at a time is the rate of the references whose pages were last used
 * longer ago than that, and its height is how deep they lie (Denning and Schwartz, 1972).
 */
function depthsOf(kind: Kind, span: Span, sizes: Sizes, firstLook = Infinity): number[] {
  const { curves, seconds } = span;
  const parts = [...curves].flatMap(([mapping, curve]): Part[] => {
    const size = sizes.byMapping.get(mapping);
    const pages = size ? size.anonymous + size.files + size.locked : 0;
    return size?.[kind] ? [{ curve, pages, share: size[kind] / pages }] : [];
  });
  if (parts.length === 0 || seconds === 0) return [];
  const touched = (time: number): number =>
    parts.reduce((sum, it) => sum + it.share * touchedWithin(it.curve, it.pages, time), 0);
  const [times, points] = [timesOf(parts, firstLook), [] as Point[]];
  for (let at = 1; at < times.length && (points.at(-1)?.references ?? 1) > FEW_TOUCHES; at++) {
    const [start, end] = [times[at - 1]!, times[at]!];
    const [before, after] = [touched(start), touched(end)];
    const newer = sizes.fresh[kind] * Math.min(1, (start + end) / 2 / seconds);
    const references = (seconds * (after - before)) / (end - start);
    points.push({ depth: (before + after) / 2 + newer, references });
  }
  const counts: number[] = [];
  points.map(atLeastTrend).reduce((last, { depth, references }) => {
    spread(counts, Math.max(0, last.references - references), last.depth, depth);
    return { depth, references: Math.min(last.references, references) };
  });
  return counts;
}

function reuseIn(recording: UseRecording): readonly Reuse[] {
  const { samples, extent, method } = recording;
  // A last stretch has only a mean rate, so it is set against the same stretch of a longer window.
  const spans = spansOf(recording, Infinity);
  const known: Reuse[] = [];
  for (const sizes of sizesOf(samples, extent)) {
    const [span, { depths, looks }] = [spans[known.length]!, samples[known.length]!];
    const common = { seconds: span.seconds, newPages: sizes.fresh.anonymous + sizes.fresh.files };
    if (method === 'exact') {
      known.push({ ...common, depths: depths!, hottestPages: UNTRACED_PAGES });
      continue;
    }
    const first = Math.min(...[...span.curves.values()].map((curve) => curve[0]!.seconds));
    const hottestPages = [...span.curves].reduce(
      (sum, [mapping, curve]) =>
        sum + Math.min(sizes.byMapping.get(mapping)?.anonymous ?? 0, pagesWithin(curve, first)),
      0,
    );
    known.push({
      ...common,
      depths: byKind((kind) => depthsOf(kind, span, sizes, looks[0])),
      hottestPages,
    });
  }
  return known;
}

/** For each sample. */
export const reuseOf = perRecording(reuseIn);
