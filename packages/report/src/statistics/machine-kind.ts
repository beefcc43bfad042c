import type { RunResult } from '@mxtlab/simulator';

// A machine has a controller alone (paper, cxl), DRAM alone (server, zswap, zram), or both (tiered).

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

function writtenKey({ scenario }: RunResult, key: string): string | undefined {
  const value = (scenario.machine as Readonly<Record<string, unknown>> | undefined)?.[key];
  return typeof value === 'string' ? value : undefined;
}

/** A result's own scenario gives every size as a whole number and a unit. */
function writtenBytes(run: RunResult, key: 'dram' | 'physical'): number | undefined {
  const [, count, unit = ''] = /^(\d+)(\D+)$/.exec(writtenKey(run, key) ?? '') ?? [];
  return UNITS.includes(unit) ? Number(count) * 1024 ** UNITS.indexOf(unit) : undefined;
}

export const presetOf = (run: RunResult): string | undefined => writtenKey(run, 'preset');

/** A run that never started measured nothing, and only its scenario knows. */
export const dramBytesOf = (run: RunResult): number =>
  run.dramBytes ?? writtenBytes(run, 'dram') ?? 0;

export const hasDram = (run: RunResult): boolean => dramBytesOf(run) > 0;

/** Without one there is no utilization, and so no headroom and no reserve. */
export const hasController = (run: RunResult): boolean =>
  run.idleSlots === undefined && writtenBytes(run, 'physical') !== 0;

/** DRAM in front of a controller: two nodes, with pages moving between them. */
export const hasTier = (run: RunResult): boolean => hasDram(run) && hasController(run);

/** DRAM plus the memory behind the controller. */
export function installedBytesOf(run: RunResult): number | undefined {
  const physicalBytes = hasController(run) ? writtenBytes(run, 'physical') : 0;
  return physicalBytes === undefined ? undefined : physicalBytes + dramBytesOf(run);
}
