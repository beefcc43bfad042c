import type { Machine } from '../machine.js';
import { assumed, type Declared } from '../uncertain.js';

export const MiB = 2 ** 20;
export const GiB = 2 ** 30;

export const MOST_SWAP_BYTES = 256 * GiB;

export interface MachinePreset {
  readonly name: string;
  readonly help: string;
  readonly codec: string;
  /** The preset's values for this much memory of each kind. Default: the preset's own sizes. */
  at(physicalBytes?: number, dramBytes?: number): Machine;
}

/**
 * A preset with each input's role and range. Below its own size it is a scale model: the L3 and
 * the delays of a stop shrink with the memory, so that an experiment keeps its shape.
 * docs/reference/machine-keys.md gives each value's source.
 */
export interface Declaration {
  readonly name: string;
  readonly help: string;
  readonly codec: Declared<string>;
  at(physicalBytes?: number, dramBytes?: number): Declared<Omit<Machine, 'guest'>>;
}

/** The L3 is a whole number of 4-way sets of the largest line. */
export const wholeSets = (bytes: number): number => Math.max(1, Math.floor(bytes / 16384)) * 16384;

/** From half of the value to twice it. */
export const roughly = (value: number) => assumed(value, [value / 2, value * 2]);

/** Kernel code that nobody has timed: from a quarter of the value to four times it. */
export const untimed = (seconds: number) => assumed(seconds, [seconds / 4, seconds * 4]);

export const swapFor = (installedBytes: number) => {
  const times = (factor: number) => Math.min(MOST_SWAP_BYTES, factor * installedBytes);
  return assumed(times(4), [times(2), times(8)]);
};

/** What a preset has for parts that it lacks, should a scenario add them. */
export const NO_POOL = { pool: 'none', codec: 'lz4', poolLimit: 0.2 } as const;
export const DRAM_SECONDS = 115e-9;
export const MOVE_COSTS = { migrateSeconds: 3e-6, revokeSeconds: 1e-6 };
export const reservedOf = (dramBytes: number, share = 1 / 32) =>
  Math.floor((dramBytes * share) / 4096) * 4096;

export const CLEARS = ['direct', 'through-cache'] as const;
