import type { Machine } from '../machine.js';
import { settled } from '../uncertain.js';
import { cxl } from './cxl.js';
import type { Declaration, MachinePreset } from './declaration.js';
import { server, zram, zswap } from './dram.js';
import { paper } from './paper.js';
import { tiered } from './tiered.js';

export const declaredPresets = { paper, cxl, server, zswap, zram, tiered } as const;

const presetOf = ({ name, help, codec, at }: Declaration): MachinePreset => ({
  name,
  help,
  codec: settled<string>(codec),
  at: (physicalBytes, dramBytes) => settled<Omit<Machine, 'guest'>>(at(physicalBytes, dramBytes)),
});

export const machinePresets = {
  paper: presetOf(paper),
  cxl: presetOf(cxl),
  server: presetOf(server),
  zswap: presetOf(zswap),
  zram: presetOf(zram),
  tiered: presetOf(tiered),
} as const;
