import type { PlannedRun } from '@mxtlab/simulator';
import { IDLE_SLOTS_NOTE, isStockReclaim } from '@mxtlab/simulator/engine';
import { type Board, queuePagesOf } from '../machine/board.js';

const EMULATED =
  "The guest was emulated: its clock counts instructions, so its times rank runs and predict no real machine's.";
const KVM =
  'The guest ran under KVM, which is untested in mxtlab. Its times depend on the host and its load.';

const unseenLoads = (l3Share: number): string =>
  `The controller does not see the CPU's loads, so dirty lines linger in the L3, and utilization can be up to ${l3Share.toFixed(3)} too low.`;

/** What a reader must know of how the guest departs from the scenario. */
export function notesOn(setup: PlannedRun['setup'], { machine, accelerator }: Board): string[] {
  const { unheededKeys = [], policy } = setup;
  const queuePages = queuePagesOf(machine);
  return [
    accelerator === 'kvm' ? KVM : EMULATED,
    machine.physicalBytes === 0
      ? IDLE_SLOTS_NOTE
      : unseenLoads(machine.l3Bytes / machine.physicalBytes),
    machine.cpus > 1 && `The guest has one CPU, where the machine has ${machine.cpus}.`,
    !isStockReclaim(setup, 'linux-6.12') &&
      `Warning: The reclaim strategy "${policy.reclaim.strategy.name}" did not run: the guest's kernel chooses its own victims.`,
    unheededKeys.length > 0 &&
      `Warning: The guest's kernel and CPU are real, so it ignores ${unheededKeys.join(', ')}.`,
    queuePages !== machine.swap.queuePages &&
      `The guest's disk has a queue of ${queuePages} pages, the nearest to swap.queue that it can have.`,
  ].filter((note) => note !== false);
}
