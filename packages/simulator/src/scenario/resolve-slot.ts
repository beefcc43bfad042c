import { daemons, type Policy } from '@mxtlab/policies';
import type { KernelModelName, PolicySlot, Strategy, Values } from '@mxtlab/vmm';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { decodeAt } from '../decoding/field.js';
import { type Checked, checkEach, type Place } from '../decoding/problem.js';
import { type Choice, strategyChoice } from '../registry/choice.js';
import { lookUp, writeName } from '../registry/look-up.js';
import { builtIns, type Entry, type Registry } from '../registry/registry.js';
import type { DecodedScenario, PolicyEntry } from './decode-scenario.js';
import { speltOut } from './every-strategy.js';
import { crossed, expandEach } from './matrix.js';
import {
  declares,
  decodeSettings,
  departures,
  keyOf,
  type Picked,
  type Settings,
  withDefaults,
  writeParameter,
  writeValues,
} from '../registry/settings.js';

/** One way to fill one slot. */
export interface Filling {
  readonly strategy: Strategy<PolicySlot>;
  readonly values: Values;
  readonly picked: Picked;
  /** How it departs from the policy that the label names. */
  readonly notes: readonly string[];
  readonly written: Readonly<Record<string, unknown>>;
}

interface Draft {
  readonly entry: Entry<Strategy<PolicySlot>>;
  readonly settings: Settings;
}

/** A choice with no name, or with the same strategy's, changes only the values that it gives. */
const amend = (
  registry: Registry,
  slot: PolicySlot,
  draft: Draft,
  choice: Choice,
): Checked<Draft> =>
  pipe(
    choice.name || choice.plugin || choice.inline
      ? lookUp(registry, slot, choice)
      : E.right(draft.entry),
    E.flatMap((entry) =>
      pipe(
        decodeSettings(entry.item, choice.others ?? []),
        E.map((settings) => ({
          entry,
          settings: entry.item === draft.entry.item ? { ...draft.settings, ...settings } : settings,
        })),
      ),
    ),
  );

/** What a named policy puts in the slot. As it is code, its numbers may be in base units. */
function draftOf(
  registry: Registry,
  slot: PolicySlot,
  policy: Entry<Policy>,
  model: KernelModelName,
): Checked<Draft> {
  const paper = registry.find(({ kind, name }) => kind === 'policy' && name === 'paper')!;
  // Each kernel model has a reclaim strategy of its own name.
  const usual: Policy = { ...(paper.item as Policy), reclaim: model, daemon: daemons[0]!.name };
  const own = policy.item === paper.item ? undefined : policy.item[slot];
  const value = own ?? usual[slot];
  // A plug-in that has taken a built-in's name changes neither a default nor a built-in policy.
  const scope = own === undefined || builtIns.includes(policy) ? builtIns : registry;
  const place = { source: policy.plugin ?? 'scenario', path: [policy.name, slot] };
  return pipe(
    E.Do,
    E.bind('choice', () => decodeAt(strategyChoice, { value, place })),
    E.bind('entry', ({ choice }) => lookUp(scope, slot, choice, policy.plugin)),
    E.bind('settings', ({ choice: { others = [] }, entry: { item } }) =>
      decodeSettings(
        item,
        others.map((given) => {
          const parameter = item.parameters?.[keyOf(given)];
          return parameter && Number.isFinite(given.value)
            ? { ...given, value: writeParameter(parameter, given.value as number) }
            : given;
        }),
      ),
    ),
  );
}

function fillings(slot: PolicySlot, draft: Draft, reference: Draft | undefined, place: Place) {
  const { entry } = draft;
  const { parameters } = entry.item;
  const same = reference?.entry.item === entry.item;
  const toFilling = (picked: Picked): Filling => {
    const values = withDefaults(parameters, picked);
    const changes = departures(parameters, values, same ? reference.settings : {});
    return {
      strategy: entry.item,
      values,
      picked,
      notes: [...(same ? [] : [`${slot}=${entry.name}`]), ...changes.map((it) => `${slot}.${it}`)],
      written: { ...writeName(entry), ...writeValues(parameters, values) },
    };
  };
  return E.map((picks: readonly Picked[]) => picks.map(toFilling))(crossed(draft.settings, place));
}

/** Lays over a named policy its entry's choices, the scenario's own list, and then `set`. */
export function resolveSlot(
  scenario: DecodedScenario,
  registry: Registry,
  slot: PolicySlot,
  { entry, base }: { readonly entry: PolicyEntry; readonly base: Entry<Policy> },
  model: KernelModelName,
): Checked<readonly Filling[]> {
  const { place } = entry;
  const amendAll = (drafts: readonly Draft[], choices: readonly Choice[] = [{ place }]) =>
    expandEach(drafts, place, (draft) =>
      checkEach(speltOut(choices, slot, registry), (choice) =>
        amend(registry, slot, draft, choice),
      ),
    );
  return pipe(
    E.Do,
    E.bind('named', () => draftOf(registry, slot, base, model)),
    E.bind('own', ({ named }) => amendAll([named], entry[slot])),
    E.bind('listed', ({ own }) => amendAll(own, scenario[slot])),
    E.flatMap(({ named, own, listed }) => {
      const reference = entry.label === undefined ? named : own.length === 1 ? own[0] : undefined;
      return expandEach(listed, place, (draft) => {
        const others = scenario.set[slot]?.filter((it) =>
          declares(draft.entry.item.parameters, it),
        );
        return E.flatMap(amend(registry, slot, draft, { place, others }), (last) =>
          fillings(slot, last, reference, place),
        );
      });
    }),
  );
}
