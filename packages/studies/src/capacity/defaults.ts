import type { PlannedRun, Scenario } from '@mxtlab/simulator';

const DEFAULT_POLICY = { oneTier: 'none', twoTiers: 'budget' };

/** A scenario that names no policy is planned under these, and each machine keeps one of them. */
export const capacityPolicies: readonly string[] = Object.freeze(Object.values(DEFAULT_POLICY));

/** What `capacity` adds to a scenario that names no machine, or no policy. */
export function capacityDefaults({ machine, machines, policy, policies }: Scenario): Scenario {
  const namesMachine = machines || typeof machine === 'string' || machine?.preset;
  return {
    ...(!namesMachine && { machines: ['server', 'zram', 'zswap', 'tiered'] }),
    ...(!policy && !policies && { policies: capacityPolicies }),
  };
}

/** Whether a run that was planned under `capacityPolicies` has the one for another kind of machine. */
export function isForOtherMachines({ policy, setup }: PlannedRun): boolean {
  const { dramBytes = 0, physicalBytes } = setup.machine;
  const hasTiers = dramBytes > 0 && physicalBytes > 0;
  // After its name come the slots that the scenario changed.
  const [name] = policy.split(' ');
  return name === DEFAULT_POLICY[hasTiers ? 'oneTier' : 'twoTiers'];
}
