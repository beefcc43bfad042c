import { fixed } from '../text/phrases.js';

export type Range = readonly [from: number, to: number];

export interface Scale {
  readonly domain: Range;
  readonly pixels: Range;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  at(value: number): number;
}

/** 1, 2 or 5 times a power of ten, giving about `count` steps. */
function stepFor([from, to]: Range, count: number): number {
  const rough = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => rough <= factor * power * 1.4) ?? 10);
}

/** A range too small for its ends to be told apart would have no end of ticks. */
const widened = ([from, to]: Range): Range =>
  to - from > Math.max(1e-300, 1e-9 * Math.abs(from))
    ? [from, to]
    : [from, from + Math.max(1, Math.abs(from) / 10)];

/** The range, grown to end on ticks. */
export function roundOut(range: Range, count: number): Range {
  const [from, to] = widened(range);
  const step = stepFor([from, to], count);
  return [Math.floor(from / step + 1e-9) * step, Math.ceil(to / step - 1e-9) * step];
}

const short = (value: number): string =>
  value === 0 ? '0' : Number(value.toPrecision(12)).toExponential().replace('+', '');

export function linearScale(range: Range, pixels: Range, count: number): Scale {
  const domain = widened(range);
  const [from, to] = domain;
  const step = stepFor(domain, count);
  const first = Math.ceil(from / step - 1e-9);
  const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));
  // A probe can be of any size.
  const isLong = step >= 1e5 || step < 1e-6;
  return {
    domain,
    pixels,
    ticks: Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, at) => {
      const value = (first + at) * step;
      return { value, text: isLong ? short(value) : fixed(value, decimals) };
    }),
    at: (value) => pixels[0] + ((value - from) / (to - from)) * (pixels[1] - pixels[0]),
  };
}

/** For ratios, so that twice as fast and half as fast lie equally far from 1. */
export function logScale(domain: Range, pixels: Range): Scale {
  const [from, to] = domain;
  const decades = Math.log10(to / from);
  const first = Math.floor(Math.log10(from));
  const pixelsADecade = Math.abs(pixels[1] - pixels[0]) / decades;
  const factors =
    decades > 3 || pixelsADecade < 110
      ? [1]
      : decades > 1.4 || pixelsADecade < 240
        ? [1, 2, 5]
        : [1, 1.5, 2, 3, 5, 7];
  const roundTicks = Array.from({ length: Math.ceil(decades) + 1 }, (_, at) => 10 ** (first + at))
    .flatMap((power) => factors.map((factor) => Number((factor * power).toPrecision(2))))
    .filter((value) => value >= from && value <= to)
    .map((value) => ({ value, text: String(value) }));
  return {
    domain,
    pixels,
    ticks:
      decades < 0.6
        ? linearScale(domain, pixels, Math.abs(pixels[1] - pixels[0]) < 300 ? 3 : 6).ticks
        : roundTicks,
    at: (value) => pixels[0] + (Math.log10(value / from) / decades) * (pixels[1] - pixels[0]),
  };
}
