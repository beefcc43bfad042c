import { largest } from '../statistics/estimate.js';
import type { Timeline } from './timeline.js';

/** As a share of the run. Counting samples would not do: each threshold that is crossed adds some. */
const LONGEST_GAP = 0.1;

/** The power of ten that gives from 30 to 300 samples, as a scenario writes it. */
function periodFor(seconds: number): string {
  const power = Math.max(-6, Math.floor(Math.log10(seconds / 30)));
  if (power >= 0) return `${10 ** power}s`;
  return power >= -3 ? `${10 ** (power + 3)}ms` : `${10 ** (power + 6)}us`;
}

/** How to get more samples, if the run was too short for its `samplePeriod`. */
export function samplingHint({ policy, shownAs = policy, samples }: Timeline): string | undefined {
  const seconds = samples.at(-1)?.seconds ?? 0;
  const gaps = samples.slice(1).map((sample, at) => sample.seconds - samples[at]!.seconds);
  const longest = largest(gaps);
  if (!(longest > LONGEST_GAP * seconds)) return undefined;
  return (
    `The run under ${shownAs} took ${Number(seconds.toPrecision(2))} s and has up to ${Number(longest.toPrecision(2))} s between samples, ` +
    `so its lines miss what happened between them. For more, add --set samplePeriod=${periodFor(seconds)}.`
  );
}
