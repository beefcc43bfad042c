import { layOut, PAGE_BYTES } from '@mxtlab/hw-controller';
import type { PlannedRun, Scenario } from '@mxtlab/simulator';
import { machineFacts, type MachineFacts } from '@mxtlab/vmm';
import { refuse } from '../bench.js';

const TICK_SECONDS = 0.01;

/** The policy on one machine, with what a workload is scaled and timed against. */
export interface Victim {
  readonly scenario: Scenario;
  readonly machine: MachineFacts;
  /** Those in front of the controller, or 0. */
  readonly dramPages: number;
  readonly pollSeconds: number;
  readonly swapBytes: number;
  readonly timeLimitSeconds: number;
}

export const oneAMachine = (runs: readonly PlannedRun[]): PlannedRun[] =>
  runs.filter((run, index) => runs.findIndex(({ machine }) => machine === run.machine) === index);

/** One for each machine. */
export const victimsOf = (runs: readonly PlannedRun[]): Victim[] =>
  oneAMachine(runs).map(
    ({ scenario, machine: label, setup: { machine, policy, timeLimitSeconds } }) => {
      if (machine.physicalBytes === 0) {
        const fix = policy.daemon
          ? 'search for what its daemon costs with "stress --goal slowdown"'
          : 'use paper, cxl or tiered, give a --daemon, or compare reclaim strategies on it with "compare"';
        refuse('machine', `${label} has no controller, so a policy has nothing to guard; ${fix}`);
      }
      // A user's wake strategy must not run on this thread, so its period is read, not asked.
      const { period } = policy.wake.values;
      const dramPages = (machine.dramBytes ?? 0) / PAGE_BYTES;
      return {
        scenario,
        machine: machineFacts(layOut(machine), machine, dramPages),
        dramPages,
        pollSeconds: typeof period === 'number' ? period : TICK_SECONDS,
        swapBytes: machine.swap.sizeBytes,
        timeLimitSeconds,
      };
    },
  );

export const hasTier = (victims: readonly Victim[]): boolean =>
  victims.some(({ dramPages }) => dramPages > 0);
