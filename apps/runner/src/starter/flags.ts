import { policySlots } from '@mxtlab/policies';
import { Option } from 'commander';
import { jsonFlag } from '../flags.js';

export const initFlags: readonly Option[] = [
  new Option('--slot <slot>', 'the slot that the policy fills (default: stall)').choices(
    policySlots,
  ),
  new Option(
    '--machine <m>',
    'tiered is the machine of --slot placement, and zswap of --slot daemon',
  ).choices(['paper', 'tiered', 'zswap']),
  jsonFlag,
];
