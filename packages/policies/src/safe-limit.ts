import type { MachineFacts, Parameter } from '@mxtlab/vmm';
import { bytesAfterStop } from './after-stop.js';

/** The highest utilization from which stopping every process is sure to be enough. */
export function safeLimit(machine: MachineFacts): number {
  const { pageBytes, physicalBytes, stopDelaySeconds = 0 } = machine;
  const { l3, reaction, transfers } = bytesAfterStop(machine, stopDelaySeconds);
  const pages = Math.ceil((reaction + transfers) / pageBytes);
  // In whole bytes up to the last division, so that the limit is exactly a count of sectors.
  const sectorBytes = Math.round(machine.exhaustionUtilization * physicalBytes);
  return Math.max(0, sectorBytes - l3 - pages * pageBytes) / physicalBytes;
}

export const belowSafeLimit = (machine: MachineFacts, gap: number): number =>
  Math.max(0, safeLimit(machine) - gap);

export const gapParameter = (help: string) =>
  ({ default: 0.008, unit: 'fraction', min: 1e-4, tune: [0.003, 0.06], help }) satisfies Parameter;
