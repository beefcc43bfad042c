import type { Codec } from '@mxtlab/compressor';
import type { PolicySlot, Slot, Strategy, Values } from '@mxtlab/vmm';
import type { Workload } from '@mxtlab/workloads';
import type { Machine } from '../machine.js';
import type { OnDecision } from '../witness/answers.js';

export type Fidelity = 'sizes' | 'bytes';

type Filled<S extends PolicySlot> = { readonly strategy: Strategy<S>; readonly values: Values };

/** A strategy in each slot, with a value for each of its parameters. */
export type ResolvedPolicy = { readonly [S in Slot]: Filled<S> } & {
  /** Default: `demote`. */
  readonly placement?: Filled<'placement'>;
  /** Absent when it is `idle`. */
  readonly daemon?: Filled<'daemon'>;
};

/** One run, checked and with every name resolved. */
export interface RunSetup {
  readonly machine: Machine;
  readonly codec: Codec;
  readonly workload: { readonly workload: Workload; readonly values: Values };
  /** The text of a `command:` workload, which has no plan. */
  readonly command?: string;
  /** The machine's keys that the scenario changed and the engine has no use for. */
  readonly unheededKeys?: readonly string[];
  readonly policy: ResolvedPolicy;
  readonly seed: number;
  readonly fidelity: Fidelity;
  /** Simulated time after which the run ends as `time-limit`. */
  readonly timeLimitSeconds: number;
  readonly sampleSeconds: number;
  /** Checks the conservation of frames, sectors and swap at each sample. Slow. */
  readonly audit?: boolean;
  readonly heartbeat?: Heartbeat;
  /** Told each slot's first answer, and each that differs from its last. */
  readonly onDecision?: OnDecision;
}

/**
 * Three numbers that a run keeps current, so that another thread can tell when a plug-in has
 * hung: a count that moves while the run gets anywhere, the simulated seconds, and the index in
 * `runParts` of the code that is running.
 */
export type Heartbeat = Float64Array;

export const runParts = [
  'simulator',
  'watermark',
  'zeroing',
  'stall',
  'reclaim',
  'wake',
  'workload',
  'codec',
  'placement',
  'daemon',
] as const;
