import type { MachineFacts, WakePlan } from '@mxtlab/vmm';
import type { Reserve } from '../measurements.js';

export interface Stop {
  readonly utilization: number;
  readonly spinners: boolean;
}

/** Undoes the rounding of a whole number that was divided and multiplied again. */
const nearlyWhole = (bytes: number): number =>
  Math.abs(bytes - Math.round(bytes)) < 1e-3 ? Math.round(bytes) : bytes;

/**
 * How far utilization can rise past the point where a policy stops every process. Once they have
 * stopped, new data can come only from the L3's dirty lines, from reads already requested and
 * from the demotions that DRAM's kswapd has yet to make.
 * docs/findings.md has the derivation.
 */
export function reserveFor(
  machine: MachineFacts,
  stop: Stop,
  { pollSeconds, interrupts }: WakePlan,
  sectorBytes: number,
  writeBytesPerSecond = machine.maxWriteBytesPerSecond,
): Reserve {
  const { physicalBytes, pageBytes } = machine;
  // Below SUTLR nothing polls often enough to count on.
  const stopUtilization = Math.max(stop.utilization, interrupts?.low ?? 0);
  const interrupted = stopUtilization === interrupts?.low || stopUtilization === interrupts?.high;
  const holdSeconds = stop.spinners ? machine.spinnerWakeSeconds : (machine.stopDelaySeconds ?? 0);
  const delaySeconds = (interrupted ? 0 : pollSeconds) + holdSeconds;
  // Each CPU finishes what it has begun, which is at most a page cleared and a line stored.
  const reactionBytes = writeBytesPerSecond * delaySeconds + 2 * machine.cpus * pageBytes;
  const movingPages = machine.maxIncomingPages + (machine.maxDemotedPages ?? 0);
  const transferBytes = movingPages * pageBytes + machine.diskBytesPerSecond * delaySeconds;
  const neededBytes = machine.l3Bytes + reactionBytes + transferBytes;
  const marginBytes =
    Math.round(machine.exhaustionUtilization * physicalBytes) -
    nearlyWhole(stopUtilization * physicalBytes);
  return {
    stopUtilization,
    margin: marginBytes / physicalBytes,
    needed: neededBytes / physicalBytes,
    l3: machine.l3Bytes / physicalBytes,
    reaction: reactionBytes / physicalBytes,
    transfers: transferBytes / physicalBytes,
    spareSectors: Math.ceil(marginBytes / sectorBytes) - Math.ceil(neededBytes / sectorBytes),
  };
}
