import { placements, strategies } from '@mxtlab/policies';
import type { Slot, Values } from '@mxtlab/vmm';
import { hasController, hasTier } from '../machine.js';
import type { Measurements } from '../measurements.js';
import { movedPages } from '../witness/periods.js';
import type { ResolvedPolicy, RunSetup } from './setup.js';

/** Stock Linux's choices, for the slots that exist to guard a controller. */
const STOCK: readonly (readonly [Slot, string, Values])[] = [
  ['watermark', 'fixed', {}],
  ['zeroing', 'on-allocate', {}],
  ['stall', 'none', {}],
  ['wake', 'poll', { period: 1e9 }],
];

export const stockPlacement = placements.find(({ name }) => name === 'demote')!;

export const IDLE_SLOTS_NOTE =
  "This machine has no hardware-compressed memory that could run out, so the policy's watermark, " +
  'zeroing, stall and wake strategies were not used. Only what it reclaims, and when, matters here.';
const UNPRESSED =
  'Nothing was evicted, as the workload fits in DRAM. Make it larger than DRAM to compare reclaim strategies.';

/** With nothing to guard, a policy can differ from stock Linux only in its victims and its daemon. */
export function isStockReclaim({ policy }: RunSetup, kernelModel?: string): boolean {
  const { strategy, values } = policy.reclaim;
  const parameters = Object.entries(strategy.parameters ?? {});
  return (
    strategy.name === kernelModel &&
    parameters.every(([name, parameter]) => values[name] === parameter.default)
  );
}

/** What a run's measurements must also say on a machine with no controller. */
export function withoutController<M extends Pick<Measurements, 'summary' | 'notes'>>(
  measured: M,
  setup: RunSetup,
  chosenPages: number,
): M {
  const choseOthers = chosenPages > 0 && !isStockReclaim(setup, setup.machine.kernel.model);
  // A daemon is for a workload that fits, and has warnings of its own.
  const isUnpressed = chosenPages === 0 && !setup.policy.daemon;
  return {
    ...measured,
    summary: {
      ...measured.summary,
      policyActed: choseOthers || movedPages(measured.summary.daemon) > 0,
    },
    idleSlots: STOCK.map(([slot]) => slot),
    notes: [...measured.notes, IDLE_SLOTS_NOTE, ...(isUnpressed ? [UNPRESSED] : [])],
  };
}

const withIdleGuards = (policy: ResolvedPolicy): ResolvedPolicy => ({
  ...policy,
  ...Object.fromEntries(
    STOCK.map(([slot, name, values]) => {
      const strategy = strategies.find((each) => each.slot === slot && each.name === name);
      return [slot, { strategy, values }];
    }),
  ),
});

/** What the machine hears of the policy: its guards need a controller, and placement two nodes. */
export function heardPolicy({ machine, policy }: RunSetup): ResolvedPolicy {
  if (hasTier(machine)) return policy;
  return { ...(hasController(machine) ? policy : withIdleGuards(policy)), placement: undefined };
}

export const idlePlacement = ({ machine, policy }: RunSetup): string[] =>
  hasTier(machine) || !policy.placement || policy.placement.strategy === stockPlacement
    ? []
    : [
        "The policy's placement strategy was not used, because this machine does not have both DRAM and a compressed tier to move pages between.",
      ];
