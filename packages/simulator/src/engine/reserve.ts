import { bytesAfterStop } from '@mxtlab/policies';
import type { MachineFacts, WakePlan } from '@mxtlab/vmm';
import type { Reserve } from '../measurements.js';

export interface Stop {
  readonly utilization: number;
  readonly spinners: boolean;
}

/** Undoes the rounding of a whole number that was divided and multiplied again. */
const nearlyWhole = (bytes: number): number =>
  Math.abs(bytes - Math.round(bytes)) < 1e-3 ? Math.round(bytes) : bytes;

/** How far utilization can rise past the point where a policy stops every process. */
export function reserveFor(
  machine: MachineFacts,
  stop: Stop,
  { pollSeconds, interrupts }: WakePlan,
  sectorBytes: number,
  writeBytesPerSecond = machine.maxWriteBytesPerSecond,
): Reserve {
  const { physicalBytes } = machine;
  // Below SUTLR nothing polls often enough to count on.
  const stopUtilization = Math.max(stop.utilization, interrupts?.low ?? 0);
  const interrupted = stopUtilization === interrupts?.low || stopUtilization === interrupts?.high;
  const holdSeconds = stop.spinners ? machine.spinnerWakeSeconds : (machine.stopDelaySeconds ?? 0);
  const delaySeconds = (interrupted ? 0 : pollSeconds) + holdSeconds;
  const { l3, reaction, transfers } = bytesAfterStop(machine, delaySeconds, writeBytesPerSecond);
  const neededBytes = l3 + reaction + transfers;
  const marginBytes =
    Math.round(machine.exhaustionUtilization * physicalBytes) -
    nearlyWhole(stopUtilization * physicalBytes);
  return {
    stopUtilization,
    margin: marginBytes / physicalBytes,
    needed: neededBytes / physicalBytes,
    l3: l3 / physicalBytes,
    reaction: reaction / physicalBytes,
    transfers: transfers / physicalBytes,
    spareSectors: Math.ceil(marginBytes / sectorBytes) - Math.ceil(neededBytes / sectorBytes),
  };
}
