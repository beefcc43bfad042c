import type { DaemonDeciders, Deciders, TierDeciders } from './decision.js';
import type { MachineFacts } from './view.js';

/** The slots that guard a controller. */
export type Slot = keyof Deciders;

/** Those, and the one that only a machine with two nodes uses. */
export type AnySlot = Slot | 'placement';

/** Those, and the one that wakes on a period: every slot of a policy. */
export type PolicySlot = AnySlot | 'daemon';

/** A setting of a strategy. Numbers are in base units; a scenario writes them with a unit. */
export interface Parameter {
  readonly default: number | boolean | string;
  readonly help: string;
  /** A `utilization` is a fraction that is also drawn as a threshold in the figures. */
  readonly unit?: 'utilization' | 'fraction' | 'seconds' | 'bytes' | 'bytes/s' | 'count';
  readonly min?: number;
  readonly max?: number;
  readonly choices?: readonly string[];
  /** The range that `mxtlab tune` searches. Default: around the default, within `min` and `max`. */
  readonly tune?: readonly [number, number];
}

export type ParameterSet = Readonly<Record<string, Parameter>>;

type Widened<T> = T extends number ? number : T extends boolean ? boolean : string;

export type Values<P extends ParameterSet = ParameterSet> = {
  readonly [K in keyof P]: Widened<P[K]['default']>;
};

export interface StrategyContext {
  readonly machine: MachineFacts;
  /** Draws from [0, 1), seeded by the scenario. */
  readonly random: () => number;
  /** An engine always gives it. A test that calls `create` itself may not. */
  readonly probe?: Probe;
}

/** Names a value of the strategy's own. Whatever is then shown is plotted under the timeline. */
export type Probe = (name: string) => (value: number | boolean) => void;

export interface Strategy<S extends PolicySlot = Slot, P extends ParameterSet = ParameterSet> {
  readonly slot: S;
  readonly name: string;
  /** One line for `mxtlab list`. */
  readonly help: string;
  /** It uses knowledge that real hardware does not give, and is marked so wherever it appears. */
  readonly idealised?: boolean;
  readonly parameters?: P;
  /** Names of parameters whose values must not decrease in this order. */
  readonly ascending?: readonly string[];
  /** Utilizations that it derives from the machine, by name, for the figures. */
  thresholds?(values: Values<P>, machine: MachineFacts): Readonly<Record<string, number>>;
  /**
   * For a stall strategy: the utilization above which it stops every process, and whether it
   * does so with spinners. The reserve bound is worked out from this.
   */
  stopsAll?(
    values: Values<P>,
    machine: MachineFacts,
  ): { readonly utilization: number; readonly spinners: boolean };
  /** Called once a run. State belongs in the closure that it returns. */
  create(
    values: Values<P>,
    context: StrategyContext,
  ): (Deciders & TierDeciders & DaemonDeciders)[S];
}
