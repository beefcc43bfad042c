import { policySlots } from '@mxtlab/policies';
import type { Slot } from '@mxtlab/vmm';
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { type Others, record } from '../decoding/collections.js';
import { below, decodeAt, type Field, refined } from '../decoding/field.js';
import { knownName, unknownName } from '../decoding/names.js';
import type { Checked, Located } from '../decoding/problem.js';
import { type MachineEntry, machineEntry } from './machine-keys.js';

/** A scenario's `set`: values that go over every machine, workload or policy that has the key. */
export type Overrides = Readonly<Record<Slot | 'workload', Others>> & {
  readonly machine: readonly MachineEntry[];
  readonly placement?: Others;
  readonly daemon?: Others;
};

const targets = ['machine', 'workload', ...policySlots] as const;

export const mergeOverrides = (all: readonly Partial<Overrides>[]): Overrides =>
  Object.fromEntries(
    targets.map((target) => [target, all.flatMap<unknown>((each) => each[target] ?? [])]),
  ) as unknown as Overrides;

function decodeOverride(given: Located<unknown>): Checked<Partial<Overrides>> {
  const { value, place } = given;
  const path = place.path.at(-1)!.replace(/^polic(y|ies)\./i, '');
  const [first = '', ...keys] = path.split('.');
  const target = knownName(first.replace(/^(machine|workload)s$/i, '$1'), targets);
  if (target === undefined) return E.left({ place, message: unknownName('path', first, targets) });
  if (target === 'machine' && keys.length > 0) {
    const nested = keys.reduceRight((inner, key) => ({ [key]: inner }), value);
    return E.map((entry: MachineEntry) => ({ machine: [entry] }))(
      decodeAt(machineEntry, { value: nested, place }),
    );
  }
  if (keys.length === 1) return E.right({ [target]: [given] });
  const message = 'expected a path such as machine.swap.size, stall.start or workload.size';
  return E.left({ place, message });
}

export const overrides: Field<Overrides> = refined(
  record({}, { others: true }),
  ({ others = [] }, context) => {
    const decoded: Partial<Overrides>[] = [];
    for (const given of others) {
      const one = decodeOverride(given);
      if (E.isRight(one)) decoded.push(one.right);
      else
        return t.failure(given.value, below(context, given.place.path.at(-1)!), one.left.message);
    }
    return t.success(mergeOverrides(decoded));
  },
);
