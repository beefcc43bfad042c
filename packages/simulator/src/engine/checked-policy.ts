import { allSlots } from '@mxtlab/policies';
import type {
  Deciders,
  KernelView,
  MachineFacts,
  PageScanner,
  ProcessView,
  Slot,
} from '@mxtlab/vmm';
import { seededRandom } from '@mxtlab/workloads';
import { Witness } from '../witness/witness.js';
import { expectKeys, expectNumber, expectWhole, reject } from './expect.js';
import type { RunSetup } from './setup.js';
import type { Supervisor } from './supervisor.js';

const FINITE = Number.MAX_VALUE;
const WATERMARK_KEYS = ['heldPages', 'wakeKswapd', 'limitAllocation', 'clearHeld'];
const ZEROING_KEYS = ['backlogPages', 'sweep'];
const STALL_KEYS = ['spin', 'speed'];

type Speed = (process: ProcessView) => number;

/** A strategy is asked once for each process. Engines ask in the view's order, which needs no search. */
function replayed(processes: readonly ProcessView[], speeds: readonly number[]): Speed {
  let next = 0;
  return (process) => speeds[processes[next] === process ? next++ : processes.indexOf(process)]!;
}

function expectFlag(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean') reject(name, value, 'true or false');
}

/** Starts each strategy, with every answer checked before the kernel acts on it. */
export function checkedPolicy(
  { policy, seed }: RunSetup,
  machine: MachineFacts,
  supervisor: Supervisor,
  witness = new Witness(),
): Deciders {
  const start = <S extends Slot>(slot: S): Deciders[S] =>
    supervisor.wrap(slot, () => {
      const { strategy, values } = policy[slot];
      const context = { machine, random: seededRandom(seed, slot), probe: witness.probes.of(slot) };
      const made = strategy.create(values, context);
      if (slot !== 'wake' && typeof made !== 'function') reject('create()', made, 'a function');
      return made as Deciders[S];
    })();
  const watermark = start('watermark');
  const zeroing = start('zeroing');
  const stall = start('stall');
  const reclaim = start('reclaim');
  const wake = start('wake');
  supervisor.wrap('wake', () => {
    expectKeys('create()', wake, ['pollSeconds', 'interrupts']);
    expectNumber('pollSeconds', wake.pollSeconds, 1e-4, FINITE);
    if (!wake.interrupts) return;
    expectNumber('interrupts.low', wake.interrupts.low, 0, 1);
    expectNumber('interrupts.high', wake.interrupts.high, wake.interrupts.low, 1);
  })();

  witness.hearWake(wake);
  for (const slot of machine.physicalBytes > 0 ? allSlots : (['reclaim'] as const)) {
    const filled = policy[slot];
    if (filled) witness.periods.declare(slot, filled.strategy, filled.values);
  }

  // Released policies may give these, so they cannot fail a run.
  const named = (slot: Slot): string => `the ${slot} strategy "${policy[slot].strategy.name}"`;
  const belowZero = `${named('watermark')} gave a negative heldPages, which is invalid and was taken as 0.`;
  const outOfRange = `${named('stall')} gave a speed outside 0 to 1, which is invalid and was taken as the nearer of them.`;

  const askWatermark = supervisor.wrap('watermark', (view: KernelView) => {
    const decision = watermark(view);
    expectKeys('its decision', decision, WATERMARK_KEYS);
    expectNumber('heldPages', decision.heldPages, -FINITE, FINITE);
    expectFlag('wakeKswapd', decision.wakeKswapd);
    expectFlag('limitAllocation', decision.limitAllocation);
    expectFlag('clearHeld', decision.clearHeld);
    if (decision.heldPages < 0) witness.warn(belowZero);
    return decision;
  });
  const askZeroing = supervisor.wrap('zeroing', (view: KernelView) => {
    const decision = zeroing(view);
    expectKeys('its decision', decision, ZEROING_KEYS);
    expectNumber('backlogPages', decision.backlogPages, 0, Infinity);
    expectFlag('sweep', decision.sweep);
    return decision;
  });
  const askStall = supervisor.wrap('stall', (view: KernelView) => {
    const decision = stall(view);
    expectKeys('its decision', decision, STALL_KEYS);
    expectFlag('spin', decision.spin);
    const { speed } = decision;
    if (speed !== undefined && typeof speed !== 'function') {
      reject('speed', speed, 'a function of the process');
    }
    return decision;
  });
  const askSpeeds = supervisor.wrap('stall', (view: KernelView, speed: Speed) => {
    const speeds: number[] = [];
    for (const process of view.processes) {
      const share = speed(process);
      expectNumber('speed', share, -FINITE, FINITE);
      if (share < 0 || share > 1) witness.warn(outOfRange);
      speeds.push(share);
    }
    return speeds;
  });
  const askReclaim = supervisor.wrap('reclaim', (view: KernelView, scanner: PageScanner) => {
    const page = reclaim(view, scanner);
    if (page !== undefined) expectWhole('the page to evict', page, machine.totalPages - 1);
    return page;
  });

  // The witness hears outside the supervisor, so that a listener's fault is not laid on a strategy.
  return {
    wake,
    watermark(view) {
      const decision = askWatermark(view);
      witness.hearWatermark(view, decision);
      return decision;
    },
    zeroing(view) {
      const decision = askZeroing(view);
      witness.hearZeroing(view, decision);
      return decision;
    },
    stall(view) {
      const decision = askStall(view);
      const { spin, speed } = decision;
      const speeds = speed && askSpeeds(view, speed);
      witness.hearStall(view, spin, speeds);
      return speeds ? { spin, speed: replayed(view.processes, speeds) } : decision;
    },
    reclaim(view, scanner) {
      const page = askReclaim(view, scanner);
      witness.answers.reclaim(view, page);
      return page;
    },
  };
}
