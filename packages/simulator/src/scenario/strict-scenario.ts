import type { Codec } from '@mxtlab/compressor';
import type { Policy } from '@mxtlab/policies';
import type { PolicySlot, KernelModelName, Strategy } from '@mxtlab/vmm';
import type { Scenario } from './scenario.js';

/** Text with a unit, such as `64MiB`, `10ms` or `100MiB/s`. */
type Quantity = string | 0;

type Preset = 'paper' | 'cxl' | 'server' | 'zswap' | 'zram' | 'tiered';

/** The value of each of a machine's keys, by its path. docs/reference/machine-keys.md describes them. */
export type MachineValues = Record<
  | 'dram'
  | 'reserved'
  | 'physical'
  | 'workloadMemory'
  | 'l3'
  | 'lineSize'
  | 'sectorSize'
  | `latency.${'hit' | 'miss' | 'compress' | 'decompress' | 'clear' | 'dram'}`
  | `swap.${'size' | 'bandwidth' | 'seek' | 'store' | 'load'}`
  | `kernel.${'spinnerWake' | 'stopDelay' | 'frameRecord' | 'fault' | 'scan' | 'evict'}`
  | `kernel.${'tableRead' | 'policy' | 'migrate' | 'revoke'}`,
  Quantity
> &
  Record<'staticRatio' | 'cpus' | 'cpuSpeed' | 'swap.queue' | 'swap.parallel', number> &
  Record<'sectorSharing' | 'compression' | 'swap.rotational' | 'kernel.kswapdShares', boolean> &
  Record<'guest.mglru' | 'guest.hugePages', boolean> & {
    pageClear: 'direct' | 'through-cache';
    'swap.pageCluster': number;
    'swap.pool': 'none' | 'zswap' | 'zram';
    'swap.codec': string | Codec;
    'swap.poolLimit': number | string;
    'kernel.model': KernelModelName;
    'guest.kernel': string;
    'guest.accelerator': 'auto' | 'emulation' | 'kvm';
  };

type Values = MachineValues & {
  preset: Preset;
  installed: Quantity;
  codec: string | Codec | { readonly name: string | Codec; readonly plugin?: string };
};

/** A list gives a run for each of its values. */
type Swept<A> = A | readonly A[];

type Group<G extends string> = {
  readonly [K in keyof Values as K extends `${G}.${infer Key}` ? Key : never]?: Swept<Values[K]>;
};

/** A scenario's `machine`, in which only the keys that exist compile. */
export type StrictMachine = { readonly label?: string } & {
  readonly [K in Exclude<keyof Values, `${string}.${string}`>]?: Swept<Values[K]>;
} & { readonly [G in 'latency' | 'swap' | 'kernel' | 'guest']?: Group<G> };

type PolicyEntry = Pick<Scenario, PolicySlot> & {
  readonly label?: string;
  readonly name?: string | Policy | Strategy<PolicySlot>;
  readonly plugin?: string;
};

type Paths = { readonly [K in keyof Values as `machine.${K}`]?: Swept<Values[K]> } & {
  readonly [path: `${PolicySlot | 'workload'}.${string}`]: Swept<number | boolean | string>;
};

/**
 * A `Scenario` in which a misspelt key of a machine, of a policy or of `set` does not compile. The
 * parameters of strategies and workloads are checked when it is run.
 */
export interface StrictScenario extends Omit<
  Scenario,
  'machine' | 'machines' | 'policy' | 'policies' | 'set'
> {
  readonly machine?: Preset | StrictMachine;
  readonly machines?: readonly (Preset | StrictMachine)[];
  readonly policy?: string | Policy | Strategy<PolicySlot> | PolicyEntry;
  readonly policies?: readonly NonNullable<StrictScenario['policy']>[];
  readonly set?: Paths;
}

/** Has the compiler check a scenario's keys, for any function that takes one. */
export const defineScenario = (scenario: StrictScenario): StrictScenario => scenario;
