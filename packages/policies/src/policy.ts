import type {
  AnySlot,
  ParameterSet,
  PolicySlot,
  Slot,
  Strategy,
  StrategyContext,
  Values,
} from '@mxtlab/vmm';

/** A built-in strategy's name, that name with values for its parameters, or a strategy of yours. */
export type SlotChoice<S extends PolicySlot = Slot> =
  | string
  | { readonly name: string; readonly [parameter: string]: number | boolean | string }
  | Strategy<S>;

/** One strategy in each slot. Those left out are the paper's, `reclaim` the kernel model's, and `daemon` idle. */
export type Policy = {
  readonly name: string;
  /** One line for `mxtlab list`. */
  readonly help?: string;
} & { readonly [S in PolicySlot]?: SlotChoice<S> };

/** The slots that guard a controller. */
export const slots = [
  'watermark',
  'zeroing',
  'stall',
  'reclaim',
  'wake',
] as const satisfies readonly Slot[];

/** Those, and the one that only a machine with two nodes uses. */
export const allSlots = [...slots, 'placement'] as const satisfies readonly AnySlot[];

/** Those, and the one that wakes on a period: every slot of a policy. */
export const policySlots = [...allSlots, 'daemon'] as const satisfies readonly PolicySlot[];

/** A strategy as its author writes it, whose `create` can count on `probe`. */
export interface StrategyDefinition<S extends PolicySlot, P extends ParameterSet> extends Strategy<
  S,
  P
> {
  create(
    values: Values<P>,
    context: Required<StrategyContext>,
  ): ReturnType<Strategy<S, P>['create']>;
}

/** A strategy of yours with values for its parameters, as in `{ name: pid, kp: 8 }`. */
export interface StrategyWithValues<S extends PolicySlot> {
  readonly name: Strategy<S>;
  readonly [parameter: string]: Strategy<S> | number | boolean | string;
}

export type PolicyDefinition = Pick<Policy, 'name' | 'help'> & {
  readonly [S in PolicySlot]?: SlotChoice<S> | StrategyWithValues<S>;
};

/** Declares a strategy, and types `create`'s values from its parameters. */
export const defineStrategy = <S extends PolicySlot, P extends ParameterSet>(
  strategy: StrategyDefinition<S, P>,
): Strategy<S, P> => strategy;

/** Declares a policy. */
export const definePolicy = (policy: PolicyDefinition): Policy => policy as Policy;
