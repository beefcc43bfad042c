import { hasController, hasDram } from '../machine.js';
import type { PlannedRun } from './plan-runs.js';

/** A size can leave nothing for one of the two nodes of `tiered`, which still goes by that name. */
export function missingNode({ scenario, setup: { machine } }: PlannedRun): string[] {
  if (Object(scenario.machine).preset !== 'tiered') return [];
  const cure = 'Its installed memory is dram plus physical, so give each a share of it.';
  if (!hasController(machine)) {
    return [
      `Warning: This tiered machine has no compressed tier, because all of its memory is DRAM. ${cure}`,
    ];
  }
  return hasDram(machine)
    ? []
    : [
        `Warning: This tiered machine has no DRAM, because all of its memory is compressed. ${cure}`,
      ];
}
