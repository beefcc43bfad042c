import type { Sample2 } from '../format.js';
import type { Recording } from '../read-recording.js';
import { type Curve, curvesOf, pagesWithin } from './working-set.js';

/** Linux's accessed bits are never looked at sooner than this. */
const SHORTEST_SECONDS = 1e-3;
const WINDOW_STEP = 2 ** 0.25;
/** With many CPUs a sample holds many intervals of CPU time. It is cut in at most this many. */
const MOST_WINDOWS = 8;

/** A recording with a method that sees reads. */
export interface UseRecording extends Recording {
  readonly samples: readonly Sample2[];
}

export const seesUse = (recording: Recording): recording is UseRecording =>
  recording.method !== undefined && recording.method !== 'none';

/** One sample's time on the CPU, and each mapping's working-set curve in it. */
export interface Span {
  readonly seconds: number;
  readonly curves: ReadonlyMap<number, Curve>;
  /** No page is touched twice within this time. */
  readonly windowSeconds: number;
}

/** `from` is as in `curvesOf`. */
export function spansOf({ samples, intervalSeconds }: UseRecording, from?: number): Span[] {
  return curvesOf(samples, from).map((curves, at) => {
    const seconds = Math.max(samples[at]!.cpuSeconds, samples[at]!.looks.at(-1) ?? 0);
    const windowSeconds = Math.max(SHORTEST_SECONDS, intervalSeconds, seconds / MOST_WINDOWS);
    return { seconds, curves, windowSeconds };
  });
}

/** The pages touched in a window of this length, over all mappings. */
export const workingSet = ({ curves }: Span, seconds: number): number =>
  [...curves.values()].reduce((sum, curve) => sum + pagesWithin(curve, seconds), 0);

/** The pages touched before the replay shows any reuse: a curve's first stretch has none. */
export const unresolvedPages = ({ curves, windowSeconds }: Span): number =>
  [...curves.values()].reduce(
    (sum, curve) => sum + pagesWithin(curve, Math.max(windowSeconds, curve[0]!.seconds)),
    0,
  );

const touchesIn = (span: Span): number =>
  (workingSet(span, span.windowSeconds) * span.seconds) / span.windowSeconds;

/** The spans with the shortest window that keeps within `touches`, or else with their own. */
export function withinBudget(spans: readonly Span[], touches: number): readonly Span[] {
  const longest = spans.reduce((most, span) => Math.max(most, span.windowSeconds), 0);
  const cutAt = (steps: number): Span[] =>
    spans.map((span) => ({
      ...span,
      windowSeconds: Math.min(span.windowSeconds, SHORTEST_SECONDS * WINDOW_STEP ** steps),
    }));
  let [tooShort, fits] = [
    -1,
    Math.ceil(Math.log(longest / SHORTEST_SECONDS) / Math.log(WINDOW_STEP)),
  ];
  while (fits - tooShort > 1) {
    const steps = (fits + tooShort) >> 1;
    if (cutAt(steps).reduce((sum, span) => sum + touchesIn(span), 0) <= touches) fits = steps;
    else tooShort = steps;
  }
  return cutAt(fits);
}

/** The mean of a figure over CPU time. */
export function meanOver(spans: readonly Span[], figure: (span: Span) => number): number {
  const seconds = spans.reduce((sum, span) => sum + span.seconds, 0);
  return seconds && spans.reduce((sum, span) => sum + span.seconds * figure(span), 0) / seconds;
}
