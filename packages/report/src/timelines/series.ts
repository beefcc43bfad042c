import type { Sample } from '@mxtlab/simulator';

export const MIB = 2 ** 20;
export const PAGES_PER_MIB = 256;

export type Point = readonly [seconds: number, value: number];

/** A stretch of time, and the share of it for which a process was stalled. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly share: number;
}

export const valuesOf = (samples: readonly Sample[], of: (sample: Sample) => number): Point[] =>
  samples.map((sample) => [sample.seconds, of(sample)]);

/** A running total's growth from sample to sample, in steps no shorter than `shortest` seconds. */
function growth(samples: readonly Sample[], total: (sample: Sample) => number, shortest = 0) {
  const endSeconds = samples.at(-1)?.seconds ?? 0;
  const steps: { from: number; to: number; perSecond: number }[] = [];
  let start = samples[0]!;
  for (const sample of samples) {
    const seconds = sample.seconds - start.seconds;
    const leavesEnough = endSeconds - sample.seconds >= shortest && seconds >= shortest;
    // Joining idle time to the next step would show paging before it began.
    const idle = total(sample) === total(start) && !steps.at(-1)?.perSecond;
    if (seconds <= 0 || !(idle || leavesEnough || sample === samples.at(-1))) continue;
    const perSecond = (total(sample) - total(start)) / seconds;
    steps.push({ from: start.seconds, to: sample.seconds, perSecond });
    start = sample;
  }
  return steps;
}

/**
 * A running total as a rate, averaged over an 80th of the time in view. Pages move in batches, and
 * a threshold crossing puts samples a moment apart, where one batch would read as a huge rate.
 */
export function rateOf(
  samples: readonly Sample[],
  total: (sample: Sample) => number,
  zoom?: readonly [from: number, to: number],
): Point[] {
  const endSeconds = samples.at(-1)?.seconds ?? 0;
  const inView = zoom ? zoom[1] - zoom[0] : endSeconds;
  const span = endSeconds - (samples[0]?.seconds ?? 0);
  const shortest = Math.max(inView / 80, span / (2 * samples.length));
  return growth(samples, total, shortest).flatMap(({ from, to, perSecond }): Point[] => [
    [from, perSecond],
    [to, perSecond],
  ]);
}

/** Shares are rounded up to fifths, so that the briefest stall shows and like spans join. */
export function stallSpans(samples: readonly Sample[]): Span[] {
  const spans: Span[] = [];
  for (const { from, to, perSecond } of growth(samples, (sample) => sample.stallSeconds)) {
    if (perSecond <= 0) continue;
    const share = Math.min(1, Math.ceil(perSecond * 5) / 5);
    const last = spans.at(-1);
    if (last?.to === from && last.share === share) spans[spans.length - 1] = { ...last, to };
    else spans.push({ from, to, share });
  }
  return spans;
}
