import type { RunResult } from '@mxtlab/simulator';

// A machine has a controller alone (paper, cxl), DRAM alone (server, zswap, zram), or both (tiered).

export const hasController = ({ idleSlots }: RunResult): boolean => idleSlots === undefined;

export const hasTier = (result: RunResult): boolean =>
  hasController(result) && result.dramBytes !== undefined;
