import { hasPool, type Machine } from '../machine.js';
import { roughly } from '../presets/declaration.js';
import { costsOfCodec } from '../presets/pool-costs.js';
import { declaredPresets } from '../presets/presets.js';
import { type Value, writeParameter } from '../registry/settings.js';
import { isUncertain, type Uncertain } from '../uncertain.js';
import { machineKeys } from './machine-keys.js';
import type { PlannedRun } from './plan-runs.js';
import { valueAt } from './resolve-machines.js';

/** An assumed or calibrated input of a machine. Values are as a scenario writes them. */
export interface UncertainInput {
  /** Under `machine`, such as `swap.bandwidth`. */
  readonly key: string;
  readonly role: 'assumed' | 'calibrated';
  /** What the run has. */
  readonly value: string | number | boolean;
  /** The values to try, in order, `value` among them. */
  readonly range: readonly (string | number | boolean)[];
}

const inOrder = (values: readonly Value[]): Value[] =>
  [...new Set(values)].sort((a, b) => (typeof a === 'string' ? 0 : Number(a) - Number(b)));

/** A codec's own times were measured on one CPU, and are assumed of this one. */
function timesOfCodec(machine: Machine) {
  const costs = hasPool(machine) ? costsOfCodec(machine.swap) : undefined;
  return (
    costs && { storeSeconds: roughly(costs.storeSeconds), loadSeconds: roughly(costs.loadSeconds) }
  );
}

/** The inputs that the run's preset is not sure of, with their ranges at the run's size. */
export function uncertainInputs({ scenario, setup }: PlannedRun): UncertainInput[] {
  const { preset } = scenario.machine as { preset: keyof typeof declaredPresets };
  const { at, codec } = declaredPresets[preset];
  const plain = at(setup.machine.physicalBytes, setup.machine.dramBytes);
  const declared = { ...plain, swap: { ...plain.swap, ...timesOfCodec(setup.machine) } };
  const inputOf = (
    key: string,
    { role, value, range }: Uncertain<Value>,
    own: Value,
    write: (value: Value) => Value,
  ): UncertainInput => ({
    key,
    role,
    value: write(own),
    range: inOrder([own, value, ...range]).map(write),
  });
  const keyed = Object.entries(machineKeys).flatMap(([key, [property, field]]) => {
    const input: unknown = valueAt(declared, property);
    const write = (value: Value) => field.encode(value) as Value;
    const own = valueAt(setup.machine, property);
    return isUncertain(input) ? [inputOf(key, input as Uncertain<Value>, own, write)] : [];
  });
  // A user's own codec is the subject of the study, and no assumption of the preset's.
  const isPresets = isUncertain(codec) && setup.codec.name === codec.value;
  return isPresets ? [...keyed, inputOf('codec', codec, codec.value, (name) => name)] : keyed;
}

/** The parameters of the run's workload that have a range. Their keys are under `workload`. */
export function assumedParameters({ setup }: PlannedRun): UncertainInput[] {
  const { workload, values } = setup.workload;
  return Object.entries(workload.parameters ?? {}).flatMap(([key, parameter]) => {
    if (!parameter.range?.length) return [];
    const write = (value: Value) => writeParameter(parameter, value);
    const range = inOrder([values[key]!, parameter.default, ...parameter.range]).map(write);
    return [{ key, role: 'assumed' as const, value: write(values[key]!), range }];
  });
}
