import type { MachineFacts, Parameter } from '@mxtlab/vmm';

/**
 * The highest utilization from which stopping every process is sure to be enough. What can still
 * take sectors after that is the L3's dirty lines, the reads already requested, the demotions
 * that DRAM's kswapd has yet to make, what each CPU has begun (at most a page cleared and a line
 * stored), and all that arrives until the stop holds.
 */
export function safeLimit(machine: MachineFacts): number {
  const { l3Bytes, maxIncomingPages, cpus, pageBytes, physicalBytes, stopDelaySeconds } = machine;
  const delayedBytes = stopDelaySeconds
    ? (machine.maxWriteBytesPerSecond + machine.diskBytesPerSecond) * stopDelaySeconds
    : 0;
  const movingPages = maxIncomingPages + (machine.maxDemotedPages ?? 0);
  const pages = movingPages + 2 * cpus + Math.ceil(delayedBytes / pageBytes);
  // In whole bytes up to the last division, so that the limit is exactly a count of sectors.
  const sectorBytes = Math.round(machine.exhaustionUtilization * physicalBytes);
  return Math.max(0, sectorBytes - l3Bytes - pages * pageBytes) / physicalBytes;
}

export const belowSafeLimit = (machine: MachineFacts, gap: number): number =>
  Math.max(0, safeLimit(machine) - gap);

export const gapParameter = (help: string) =>
  ({ default: 0.008, unit: 'fraction', min: 1e-4, tune: [0.003, 0.06], help }) satisfies Parameter;
