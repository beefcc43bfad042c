import type { AnySlot, ParameterSet, Slot, Strategy, StrategyContext, Values } from '@mxtlab/vmm';

/** A built-in strategy's name, that name with values for its parameters, or a strategy of yours. */
export type SlotChoice<S extends AnySlot = Slot> =
  | string
  | { readonly name: string; readonly [parameter: string]: number | boolean | string }
  | Strategy<S>;

/** One strategy in each slot. Slots left out are the paper's, and `reclaim` the kernel model's. */
export type Policy = {
  readonly name: string;
  /** One line for `mxtlab list`. */
  readonly help?: string;
} & { readonly [S in AnySlot]?: SlotChoice<S> };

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

/** A strategy as its author writes it, whose `create` can count on `probe`. */
export interface StrategyDefinition<S extends AnySlot, P extends ParameterSet> extends Strategy<
  S,
  P
> {
  create(
    values: Values<P>,
    context: Required<StrategyContext>,
  ): ReturnType<Strategy<S, P>['create']>;
}

/** A strategy of yours with values for its parameters, as in `{ name: pid, kp: 8 }`. */
export interface StrategyWithValues<S extends AnySlot> {
  readonly name: Strategy<S>;
  readonly [parameter: string]: Strategy<S> | number | boolean | string;
}

export type PolicyDefinition = Pick<Policy, 'name' | 'help'> & {
  readonly [S in AnySlot]?: SlotChoice<S> | StrategyWithValues<S>;
};

/** Declares a strategy, and types `create`'s values from its parameters. */
export const defineStrategy = <S extends AnySlot, P extends ParameterSet>(
  strategy: StrategyDefinition<S, P>,
): Strategy<S, P> => strategy;

/** Declares a policy. */
export const definePolicy = (policy: PolicyDefinition): Policy => policy as Policy;
