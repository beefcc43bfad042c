import { policyName } from '../text/phrases.js';
import type { Capacity, CapacityDoubt, MachineCapacity } from './capacity.js';
import { isLowerBound, isWithheld } from './rows.js';

export const MiB = 2 ** 20;

export function sizeText(bytes: number): string {
  if (bytes < MiB) return `${Math.round(bytes / 1024)} KiB`;
  const maximumFractionDigits = bytes < 100 * MiB ? 1 : 0;
  return `${(bytes / MiB).toLocaleString('en-US', { maximumFractionDigits })} MiB`;
}

export const percentOf = (bytes: number, { wholeBytes }: Capacity): number =>
  Math.round((100 * bytes) / wholeBytes);

/** "a slowdown of 5%" */
export const allowance = ({ allowedSlowdown }: Capacity): string =>
  `a slowdown of ${Number((100 * (allowedSlowdown - 1)).toPrecision(6))}%`;

/** "zstd, cap 35%" */
export const poolText = ({ pool }: MachineCapacity): string | undefined =>
  pool && pool.codec + (pool.limit === undefined ? '' : `, cap ${Math.round(100 * pool.limit)}%`);

/** A variant goes by the name of the machine that it varies. */
export const givenOf = (of: MachineCapacity, { machines }: Capacity): MachineCapacity =>
  machines.find(({ variants }) => variants?.includes(of)) ?? of;

/** A variant's pool is named, and the policy unless it is stock Linux. */
export function nameOf(of: MachineCapacity, study: Capacity): string {
  const given = givenOf(of, study);
  const name = given === of ? of.machine : `${given.machine} (${poolText(of)})`;
  return of.policy === 'none' ? name : `${name} under ${policyName(of)}`;
}

/** A figure for its predicted size, with what that is worth: "at least 40 MiB". */
export function qualified(of: MachineCapacity, figure: string): string {
  if (isLowerBound(of)) return `at least ${figure}`;
  return of.certainty?.doubts.length ? `roughly ${figure}` : figure;
}

export function predictedText(of: MachineCapacity, write = sizeText): string {
  if (of.leastBytes !== null) return qualified(of, write(of.leastBytes));
  return isWithheld(of) ? 'unknown' : 'no size';
}

/** The doubt, and then what would remove it. */
export const doubtText = ({ text, nextStep }: CapacityDoubt): string =>
  nextStep ? `${text} ${nextStep}` : text;

/** "55% to 78%". A lower bound has no upper end to give. */
export function rangeOf(of: MachineCapacity, study: Capacity): string | undefined {
  const { range } = of;
  if (!range || isLowerBound(of)) return undefined;
  const [low, high] = [range.lowBytes, range.highBytes].map((bytes) =>
    bytes === null ? 'no size at all' : `${percentOf(bytes, study)}%`,
  );
  return `${low} to ${high}`;
}
