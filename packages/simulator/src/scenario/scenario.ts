import type { Codec } from '@mxtlab/compressor';
import type { Policy } from '@mxtlab/policies';
import type { PolicySlot, Strategy } from '@mxtlab/vmm';
import type { Workload } from '@mxtlab/workloads';
import type { Fidelity } from '../engine/setup.js';
import type { Engine } from '../result.js';

type Keys = { readonly [key: string]: unknown };
type OneOrMore<A> = A | readonly A[];

type Slots = { readonly [S in PolicySlot]?: OneOrMore<string | Strategy<S> | Keys> };

/**
 * What a scenario file holds, with objects allowed in place of names. Sizes, rates and durations
 * are text with a unit, such as `64MiB`. The keys below the top level are checked when it is run.
 */
export interface Scenario extends Slots {
  readonly formatVersion?: number;
  /** Default: `model`. */
  readonly engine?: OneOrMore<Engine>;
  /** A preset's name, or keys such as `physical`. Default: the paper's machine. */
  readonly machine?: string | (Keys & { readonly codec?: OneOrMore<string | Codec | Keys> });
  readonly machines?: readonly NonNullable<Scenario['machine']>[];
  /** Default: `fill`, or `service` if a policy has a daemon. */
  readonly workload?: string | Workload | Keys;
  readonly workloads?: readonly NonNullable<Scenario['workload']>[];
  /** Default: `paper`. */
  readonly policy?: string | Policy | Strategy<PolicySlot> | (Keys & Slots);
  readonly policies?: readonly NonNullable<Scenario['policy']>[];
  /** Values by path, such as `{ 'stall.start': 0.93 }`. */
  readonly set?: Keys;
  /** Default: 1. */
  readonly seed?: number;
  readonly seeds?: number | readonly number[];
  /** Default: `sizes`. */
  readonly fidelity?: Fidelity;
  /** Default: `24h`, or `1h` for a command. */
  readonly timeLimit?: string;
  /** Default: `1s`. */
  readonly samplePeriod?: string;
}
