import { policySlots } from '@mxtlab/policies';
import { knownName } from '../decoding/names.js';
import type { Choice } from '../registry/choice.js';
import type { Kind, Registry } from '../registry/registry.js';
import { commandIn } from './command.js';
import type { DecodedScenario, SlotChoices } from './decode-scenario.js';
import { saysAll } from './every-strategy.js';
import { processesOf } from './resolve-workloads.js';

/** A name or a plug-in that a scenario uses. An item of `plugins` has no kind. */
export type Reference = Pick<Choice, 'name' | 'plugin' | 'place'> & { readonly kind?: Kind };

function referencesOf(scenario: DecodedScenario): Reference[] {
  const { machine, machines = [], workloads = [], policies = [], set } = scenario;
  const as = (kind: Kind, choices: readonly Choice[] = []): Reference[] =>
    choices.map(({ name, plugin, place }) => ({ kind, name, plugin, place }));
  const inSlots = (owner: SlotChoices) =>
    policySlots.flatMap((slot) =>
      as(
        slot,
        owner[slot]?.filter((choice) => !saysAll(choice)),
      ),
    );
  return [
    ...scenario.plugins,
    ...as('policy', policies),
    ...as(
      'workload',
      workloads.filter((entry) => !processesOf(entry) && commandIn(entry.name) === undefined),
    ),
    ...[...policies, scenario].flatMap(inSlots),
    ...[machine, ...machines, ...set.machine].flatMap((entry) => as('codec', entry?.codec)),
  ];
}

/** What a scenario uses and the registry lacks, `plugins` first: files that a host should load. */
export function missingReferences(scenario: DecodedScenario, registry: Registry): Reference[] {
  return referencesOf(scenario).filter(({ kind, name, plugin }) => {
    const wanted = plugin ?? name;
    if (wanted === undefined || registry.some((entry) => entry.plugin === wanted)) return false;
    const names = registry.filter((entry) => entry.kind === kind).map((entry) => entry.name);
    return plugin !== undefined || knownName(wanted, names) === undefined;
  });
}
