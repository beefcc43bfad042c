import type { Estimate } from '../statistics/estimate.js';
import { listed } from './phrases.js';

/** How many times as fast the leader is as the one named. */
export interface Gain {
  readonly name: string;
  readonly speed: Estimate;
}

const MOST_NAMED = 4;

function times({ value, interval }: Estimate): string {
  const range = interval?.map((end) => end.toFixed(2)).join(', ');
  return `${value.toFixed(2)}${range ? ` [${range}]` : ''} times as fast as`;
}

/** "1.50 times as fast as a and 3.00 times as fast as b". `gains` are smallest first. */
export function gainsOver(gains: readonly Gain[]): string {
  const named = gains.length > MOST_NAMED ? gains.slice(0, MOST_NAMED - 2) : gains;
  const rest = gains.length - named.length;
  const phrases = [
    ...named.map(({ name, speed }) => `${times(speed)} ${name}`),
    ...(rest > 0 ? [`${times(gains.at(-1)!.speed)} the slowest of the other ${rest}`] : []),
  ];
  return listed(phrases, MOST_NAMED);
}
