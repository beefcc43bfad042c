import { daemons, policySlots } from '@mxtlab/policies';
import type { KernelModelName, PolicySlot } from '@mxtlab/vmm';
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

export type PolicyVariant = Variant<ResolvedPolicy>;

const bySlot = <A>(valueOf: (slot: PolicySlot, index: number) => A): Record<PolicySlot, A> =>
  Object.fromEntries(policySlots.map((slot, index) => [slot, valueOf(slot, index)])) as Record<
    PolicySlot,
    A
  >;

function variantOf(
  entry: PolicyEntry,
  stem: string,
  row: Record<PolicySlot, Filling>,
): PolicyVariant {
  // An idle daemon is left out, so that such a run is written as it was before there were daemons.
  const filled = policySlots.filter((slot) => row[slot].strategy !== daemons[0]);
  const each = <A>(valueOf: (filling: Filling) => A) =>
    Object.fromEntries(filled.map((slot) => [slot, valueOf(row[slot])]));
  return {
    label: [stem, ...policySlots.flatMap((slot) => row[slot].notes)].join(' '),
    labelled: entry.label !== undefined,
    place: entry.place,
    value: each(({ strategy, values }) => ({ strategy, values })) as ResolvedPolicy,
    written: each(({ written }) => written),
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
      checkEach(policySlots, (slot) =>
        resolveSlot(scenario, registry, slot, { entry, base }, model),
      ),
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
      checkEach(policySlots, (slot) =>
        checkOverridesUsed(
          scenario.set[slot] ?? [],
          lists.flat().map(({ value }) => value[slot]?.strategy ?? daemons[0]!),
        ),
      ),
    ),
    E.flatMap((lists) => checkEach(lists, distinct)),
  );
