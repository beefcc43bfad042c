import type { PolicySlot, MachineFacts, ParameterSet, Strategy, Values } from '@mxtlab/vmm';
import { seededRandom } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { decodeAt } from '../decoding/field.js';
import { unknownName } from '../decoding/names.js';
import { describeProblem } from '../decoding/problem.js';
import { parameterField, type Value, withDefaults } from '../registry/settings.js';
import { testMachine } from './test-machine.js';

export interface StartOptions {
  /** Laid over `testMachine`. */
  readonly machine?: Partial<MachineFacts>;
  /** Of `random()`. Default: 1. */
  readonly seed?: number;
  /** Filled with the latest value that each of its probes is shown. */
  readonly probes?: Record<string, number>;
}

/** Gives what `create` does. `values` are in base units, and those left out are the defaults. */
export function startStrategy<S extends PolicySlot, P extends ParameterSet>(
  strategy: Strategy<S, P>,
  values: Partial<Values<P>> = {},
  { machine, seed = 1, probes = {} }: StartOptions = {},
): ReturnType<Strategy<S, P>['create']> {
  const defaults = withDefaults(strategy.parameters, {});
  const stray = Object.keys(values).find((key) => !(key in defaults));
  if (stray !== undefined) {
    throw new RangeError(
      unknownName(`parameter of "${strategy.name}":`, stray, Object.keys(defaults)),
    );
  }
  for (const [key, value] of Object.entries<Value>(values as Values)) {
    const codec = parameterField(strategy.parameters![key]!);
    const checked = decodeAt(codec, {
      value: codec.encode(value),
      place: { source: '', path: [key] },
    });
    if (E.isLeft(checked)) throw new RangeError(describeProblem(checked.left));
  }
  return strategy.create({ ...defaults, ...values } as Values<P>, {
    machine: testMachine(machine),
    random: seededRandom(seed, strategy.slot),
    probe: (name) => (value) => void (probes[name] = +value),
  }) as ReturnType<Strategy<S, P>['create']>;
}
