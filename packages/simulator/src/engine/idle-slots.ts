import { strategies } from '@mxtlab/policies';
import type { Slot, Values } from '@mxtlab/vmm';
import type { Measurements } from '../measurements.js';
import type { ResolvedPolicy, RunSetup } from './setup.js';

/** Stock Linux's choices, for the slots that exist to guard a controller. */
const STOCK: readonly (readonly [Slot, string, Values])[] = [
  ['watermark', 'fixed', {}],
  ['zeroing', 'on-allocate', {}],
  ['stall', 'none', {}],
  ['wake', 'poll', { period: 1e9 }],
];

const IDLE =
  'The watermark, zeroing, stall and wake strategies are idle: there is no controller to guard.';
const UNPRESSED = 'Nothing was evicted, as the workload fits in DRAM. Make it larger than DRAM.';

/** With nothing to guard, a policy can differ from stock Linux only in its victims. */
function isStockReclaim({ machine, policy }: RunSetup): boolean {
  const { strategy, values } = policy.reclaim;
  const parameters = Object.entries(strategy.parameters ?? {});
  return (
    strategy.name === machine.kernel.model &&
    parameters.every(([name, parameter]) => values[name] === parameter.default)
  );
}

/** What a run's measurements must also say on a machine with no controller. */
export function withoutController<M extends Pick<Measurements, 'summary' | 'notes'>>(
  measured: M,
  setup: RunSetup,
  chosenPages: number,
): M {
  return {
    ...measured,
    summary: { ...measured.summary, policyActed: chosenPages > 0 && !isStockReclaim(setup) },
    dramBytes: setup.machine.dramBytes,
    idleSlots: STOCK.map(([slot]) => slot),
    notes: [...measured.notes, IDLE, ...(chosenPages > 0 ? [] : [UNPRESSED])],
  };
}

/** The policy on a machine with no controller, where only its choice of victims is heard. */
export const withIdleGuards = (policy: ResolvedPolicy): ResolvedPolicy => ({
  ...policy,
  ...Object.fromEntries(
    STOCK.map(([slot, name, values]) => {
      const strategy = strategies.find((each) => each.slot === slot && each.name === name);
      return [slot, { strategy, values }];
    }),
  ),
});
