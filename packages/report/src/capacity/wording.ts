import { policyName } from '../text/phrases.js';
import type { Capacity, MachineCapacity } from './capacity.js';

export const MiB = 2 ** 20;

export function sizeText(bytes: number): string {
  if (bytes < MiB) return `${Math.round(bytes / 1024)} KiB`;
  const maximumFractionDigits = bytes < 100 * MiB ? 1 : 0;
  return `${(bytes / MiB).toLocaleString('en-US', { maximumFractionDigits })} MiB`;
}

export const percentOf = (bytes: number, { wholeBytes }: Capacity): number =>
  Math.round((100 * bytes) / wholeBytes);

export const allowance = ({ allowedSlowdown }: Capacity): string =>
  `${Number((100 * (allowedSlowdown - 1)).toPrecision(6))}%`;

/** The policy is named unless it is stock Linux. */
export const nameOf = (of: MachineCapacity): string =>
  of.policy === 'none' ? of.machine : `${of.machine} under ${policyName(of)}`;

/** "55% to 78%" */
export function rangeOf({ range }: MachineCapacity, study: Capacity): string | undefined {
  if (!range) return undefined;
  const [low, high] = [range.lowBytes, range.highBytes].map((bytes) =>
    bytes === null ? 'no size at all' : `${percentOf(bytes, study)}%`,
  );
  return `${low} to ${high}`;
}
