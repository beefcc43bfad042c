import { Option } from 'commander';
import { jsonFlag } from '../flags.js';

export const initFlags: readonly Option[] = [
  new Option('--slot <slot>', 'the slot that the policy fills (default: stall)').choices([
    ...['watermark', 'zeroing', 'stall', 'reclaim', 'wake', 'placement'],
  ]),
  new Option('--machine <m>', 'tiered is the machine of --slot placement').choices([
    'paper',
    'tiered',
  ]),
  jsonFlag,
];
