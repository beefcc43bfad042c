import type { CoreFigures } from './cores.js';
import counts from './linux-counts.json' with { type: 'json' };
import type { Boot } from './measure.js';

/** What a real kernel did. */
export interface Measured {
  /** As `uname -r` gives it. */
  readonly release: string;
  /** By the name of the case. */
  readonly boots: Readonly<Record<string, readonly Boot[]>>;
  readonly cores: readonly CoreFigures[];
}

export const RECORDED_PATH = 'tools/validate/linux-counts.json';

export const recorded: Measured = counts;
