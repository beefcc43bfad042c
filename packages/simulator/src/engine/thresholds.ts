import { policySlots } from '@mxtlab/policies';
import type { PolicySlot, MachineFacts, Strategy } from '@mxtlab/vmm';
import type { Threshold } from '../measurements.js';
import { expectNumber } from './expect.js';
import type { ResolvedPolicy } from './setup.js';
import type { Supervisor } from './supervisor.js';

/** The utilizations at which the policy does something: those it declares, and those it derives. */
export const thresholdsOf = (
  policy: ResolvedPolicy,
  machine: MachineFacts,
  supervisor: Supervisor,
): Threshold[] =>
  policySlots.flatMap((slot) =>
    supervisor.wrap(slot, () => {
      if (!policy[slot]) return [];
      const { values } = policy[slot];
      const strategy: Strategy<PolicySlot> = policy[slot].strategy;
      const declared = Object.entries(values).filter(
        ([name]) => strategy.parameters?.[name]?.unit === 'utilization',
      );
      const derived = Object.entries(strategy.thresholds?.(values, machine) ?? {});
      return [...declared, ...derived].map(([name, utilization]) => {
        expectNumber(`the threshold ${name}`, utilization, 0, 1);
        return { name: `${slot}.${name}`, utilization: utilization as number };
      });
    })(),
  );

/** A large table can leave fewer sectors than a policy's fixed thresholds count on. */
export const unreachable = (thresholds: readonly Threshold[], exhaustion: number): string[] =>
  thresholds
    .filter(({ utilization }) => utilization >= exhaustion)
    .map(
      ({ name, utilization }) =>
        `${name} (${utilization}) can never be passed, because this machine's physical memory runs out at a utilization of ${exhaustion.toFixed(3)}.`,
    );
