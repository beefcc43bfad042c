import { composePrograms } from '../compose.js';
import type { ComposedProcess } from '../phase.js';
import type { Workload, WorkloadContext, WorkloadParameter } from '../workload.js';

export const fraction = (value: number, help: string): WorkloadParameter => ({
  default: value,
  unit: 'fraction',
  help,
});

export const size = (share: number): WorkloadParameter => ({
  ...fraction(share, "the main process's size, as a share of real memory"),
  max: 4,
});

/** A built-in workload that is made of phases, and whose parameters are all numbers. */
export const generator = <Name extends string>(declared: {
  readonly name: string;
  readonly help: string;
  readonly parameters: Readonly<Record<Name, WorkloadParameter>>;
  processes(values: Record<Name, number>, context: WorkloadContext): ComposedProcess[];
}): Workload => ({
  name: declared.name,
  help: declared.help,
  parameters: declared.parameters,
  plan: (values, context) => ({
    programs: composePrograms(declared.processes(values as Record<Name, number>, context), context),
  }),
});
