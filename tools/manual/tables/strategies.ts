import { policies, type Policy, policySlots } from '@mxtlab/policies';
import { builtIns, type PolicySlot, type Strategy } from '@mxtlab/simulator';
import type { Blocks } from '../../validate/blocks.js';
import { code, table } from './markdown.js';
import { itemList, nameTable } from './parameters.js';
import { plannedRun } from './planned-run.js';

/** The strategy in each slot, with the values that the policy changes. */
function slotsOf(policy: Policy): string[] {
  const { strategies } = plannedRun({ policy: policy.name });
  const onTier = plannedRun({ policy: policy.name, machine: 'tiered' }).strategies;
  const names = { daemon: 'idle', placement: onTier.placement!, ...strategies };
  return policySlots.map((slot) => {
    const choice = policy[slot];
    const values = typeof choice === 'object' ? Object.entries(choice) : [];
    const changed = values.flatMap(([key, value]) => (key === 'name' ? [] : `${key} ${value}`));
    return code(names[slot]) + (changed.length > 0 ? ` (${changed.join(', ')})` : '');
  });
}

const strategiesOf = (slot: PolicySlot) =>
  builtIns.filter(({ kind }) => kind === slot).map(({ item }) => item as Strategy<PolicySlot>);

export const strategyBlocks = (): Blocks => ({
  policies: nameTable('Policy', policies),
  'policy-slots': table(
    ['Policy', ...policySlots],
    policies.map((policy) => [code(policy.name), ...slotsOf(policy)]),
  ),
  ...Object.fromEntries(policySlots.map((slot) => [slot, itemList(strategiesOf(slot))])),
});
