import type { RunResult } from '@mxtlab/simulator';
import type { Bars } from '../figures/bar-figure.js';
import type { Range } from '../figures/scale.js';
import type { Level } from '../figures/time-panel.js';
import type { Table } from '../tables/table.js';

/** Something that the paper reports, beside what the model gives. */
export interface Claim {
  /** With the unit. */
  readonly quantity: string;
  /** `null` where the paper has no figure. */
  readonly paper: number | string | null;
  /** `null` where the run never got that far. */
  readonly ours: number | string | null;
  /**
   * An `input` was given to the model, or follows from what was given or from the policy's rule.
   * A `calibrated` figure had a constant fitted to it. Only a `predicted` one is evidence.
   */
  readonly role: 'input' | 'calibrated' | 'predicted';
  /** What counts as agreement, in words. */
  readonly accepted: string;
  readonly agrees: boolean;
  readonly decimals?: number;
}

export type Drawing =
  | { readonly kind: 'run'; readonly run: RunResult }
  | { readonly kind: 'overlay'; readonly runs: readonly RunResult[] }
  | {
      readonly kind: 'ratio';
      readonly run: RunResult;
      readonly levels: readonly Level[];
      readonly zoom?: Range;
    }
  | ({ readonly kind: 'bars' } & Bars);

/** One of the paper's experiments, run again. */
export interface Reproduction {
  readonly title: string;
  readonly method: string;
  readonly claims: readonly Claim[];
  readonly tables: readonly Table[];
  readonly drawings: readonly Drawing[];
}
