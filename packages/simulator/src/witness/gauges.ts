import type { MemoryController } from '@mxtlab/hw-controller';
import type { KernelView } from '@mxtlab/vmm';
import type { Growth, Sample } from '../measurements.js';

/** How far the machine has got with what the policy asked of it. */
export interface Effects {
  /** From when the spinners have the CPUs. It is Infinity until that is known. */
  readonly spinnersAt: number;
  /** The same for the first process to be slowed. */
  readonly throttleAt: number;
  /** Pages reclaimed so far from the node that the policy guards. */
  readonly pagesChosen: number;
}

/** A running machine, as an observer reads it. Reading it never changes it. */
export interface Gauges {
  readonly view: Pick<KernelView, 'seconds' | 'utilization' | 'heldPages'>;
  readonly controller: Pick<MemoryController, 'registers' | 'layout'>;
  /** On all nodes. */
  readonly usedPages: number;
  /** The integral of that over time, from an engine that sees every allocation. */
  readonly usedPageSeconds?: number;
  /** The same for the pages in plain DRAM, if the machine has any. */
  readonly dramPageSeconds?: number;
  sample(): Sample;
}

/** What a witness needs beyond the timeline's gauges. */
export interface WitnessedMachine extends Gauges {
  readonly kernelView: KernelView;
  readonly effects: Effects;
  /** Whether a process's view has every field, and reading one has no consequence. */
  readonly knowsProcesses: boolean;
  /** Writes the values of `sample()`, in its order, from this place on. */
  writeSample(into: Float64Array, at: number): void;
  /** The totals so far of each living process, by its id. */
  processTotals(): ReadonlyMap<number, Growth>;
}

/** The sample that `writeSample` wrote there. */
export function sampleOf(fields: readonly string[], values: Float64Array, at: number): Sample {
  const sample: Record<string, number> = {};
  fields.forEach((field, offset) => (sample[field] = values[at + offset]!));
  return sample as unknown as Sample;
}
