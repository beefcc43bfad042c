import type { RunResult } from '@mxtlab/simulator';
import type { Conditions } from './choices.js';

/** What the page asks of a worker. */
export interface Job {
  readonly conditions: Conditions;
  /** The text of a policy file. Without it, the paper's policy is run. */
  readonly policy?: string;
  /** The user wrote that text, so it may never end. */
  readonly mayHang?: boolean;
}

/** Why a policy has no result. */
export interface Fault {
  readonly message: string;
  /** In the policy's text, from 1. */
  readonly line?: number;
}

/** A `warning` is a likely mistake that did not stop the run. */
export type Answer =
  { readonly run: RunResult; readonly warning?: Fault } | { readonly fault: Fault };
