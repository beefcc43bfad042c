import { machineFacts, type MachineFacts } from '@mxtlab/vmm';
import { memoryOf } from '../engine/memory.js';
import { machinePresets } from '../presets/presets.js';

const bySize = new Map<number | undefined, MachineFacts>();

function paperFacts(physicalBytes?: number): MachineFacts {
  const machine = machinePresets.paper.at(physicalBytes);
  const facts = bySize.get(physicalBytes) ?? machineFacts(memoryOf(machine).layout, machine);
  bySize.set(physicalBytes, facts);
  return facts;
}

/** The paper's machine as a strategy sees it. The other facts follow `physicalBytes`, if given. */
export const testMachine = (changes: Partial<MachineFacts> = {}): MachineFacts => ({
  ...paperFacts(changes.physicalBytes || undefined),
  ...changes,
});
