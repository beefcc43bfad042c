import { allSlots } from '@mxtlab/policies';
import type { KernelModelName, AnySlot } from '@mxtlab/vmm';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { type Checked, checkEach } from '../decoding/problem.js';
import type { ResolvedPolicy } from '../engine/setup.js';
import { lookUp } from '../registry/look-up.js';
import type { Registry } from '../registry/registry.js';
import { checkOverridesUsed } from '../registry/settings.js';
import type { DecodedScenario, PolicyEntry } from './decode-scenario.js';
import { distinct, type Variant } from './labels.js';
import { crossed, expandEach } from './matrix.js';
import { type Filling, resolveSlot } from './resolve-slot.js';
import { checkThresholdOrder } from './threshold-order.js';

export type PolicyVariant = Variant<Required<ResolvedPolicy>>;

export const bySlot = <A>(valueOf: (slot: AnySlot, index: number) => A): Record<AnySlot, A> =>
  Object.fromEntries(allSlots.map((slot, index) => [slot, valueOf(slot, index)])) as Record<
    AnySlot,
    A
  >;

function variantOf(entry: PolicyEntry, stem: string, row: Record<AnySlot, Filling>): PolicyVariant {
  return {
    label: [stem, ...allSlots.flatMap((slot) => row[slot].notes)].join(' '),
    labelled: entry.label !== undefined,
    place: entry.place,
    value: bySlot((slot) => ({
      strategy: row[slot].strategy,
      values: row[slot].values,
    })) as Required<ResolvedPolicy>,
    written: bySlot((slot) => row[slot].written),
  };
}

function expand(
  entry: PolicyEntry,
  scenario: DecodedScenario,
  registry: Registry,
  model: KernelModelName,
) {
  const { place } = entry;
  const named = entry.name || entry.plugin || entry.inline ? entry : { place, name: 'paper' };
  return pipe(
    E.Do,
    E.bind('base', () => lookUp(registry, 'policy', named)),
    E.bind('lists', ({ base }) =>
      checkEach(allSlots, (slot) => resolveSlot(scenario, registry, slot, { entry, base }, model)),
    ),
    E.bind('rows', ({ lists }) =>
      crossed(
        bySlot((_, index) => lists[index]!),
        place,
      ),
    ),
    E.tap(({ rows }) => checkEach(rows, (row) => checkThresholdOrder(row, place))),
    E.map(({ base, rows }) => rows.map((row) => variantOf(entry, entry.label ?? base.name, row))),
  );
}

/** The policies under each of these kernel models, in their order. */
export const resolvePolicies = (
  scenario: DecodedScenario,
  registry: Registry,
  models: readonly KernelModelName[],
): Checked<readonly (readonly PolicyVariant[])[]> =>
  pipe(
    checkEach(models, (model) =>
      expandEach(scenario.policies ?? [{ place: scenario.place }], scenario.place, (entry) =>
        expand(entry, scenario, registry, model),
      ),
    ),
    E.tap((lists) =>
      checkEach(allSlots, (slot) =>
        checkOverridesUsed(
          scenario.set[slot] ?? [],
          lists.flat().map(({ value }) => value[slot].strategy),
        ),
      ),
    ),
    E.flatMap((lists) => checkEach(lists, distinct)),
  );
