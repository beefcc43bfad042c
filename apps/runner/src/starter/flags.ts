import { policySlots } from '@mxtlab/policies';
import { Option } from 'commander';
import { jsonFlag } from '../flags.js';

export const initFlags: readonly Option[] = [
  new Option(
    '--slot <slot>',
    "which of a policy's decisions your code will make; `mxtlab list` explains them (default: stall)",
  ).choices(policySlots),
  new Option(
    '--machine <name>',
    'another way to choose the slot: paper for stall, tiered for placement, zswap for daemon',
  ).choices(['paper', 'tiered', 'zswap']),
  jsonFlag,
];
