import type {
  Deciders,
  KernelView,
  MachineFacts,
  PageScanner,
  ProcessView,
  Slot,
} from '@mxtlab/vmm';
import { seededRandom } from '@mxtlab/workloads';
import { expectKeys, expectNumber, expectWhole, reject } from './expect.js';
import type { RunSetup } from './setup.js';
import type { Supervisor } from './supervisor.js';

const FINITE = Number.MAX_VALUE;
const WATERMARK_KEYS = ['heldPages', 'wakeKswapd', 'limitAllocation', 'clearHeld'];
const ZEROING_KEYS = ['backlogPages', 'sweep'];
const STALL_KEYS = ['spin', 'speed'];

function expectFlag(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean') reject(name, value, 'true or false');
}

/** Starts each strategy, with every answer checked before the kernel acts on it. */
export function checkedPolicy(
  { policy, seed }: RunSetup,
  machine: MachineFacts,
  supervisor: Supervisor,
): Deciders {
  const start = <S extends Slot>(slot: S): Deciders[S] =>
    supervisor.wrap(slot, () => {
      const { strategy, values } = policy[slot];
      const made = strategy.create(values, { machine, random: seededRandom(seed, slot) });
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

  let speedOf: ((process: ProcessView) => number) | undefined;
  const speed = supervisor.wrap('stall', (process: ProcessView) => {
    const share = speedOf!(process);
    expectNumber('speed', share, -FINITE, FINITE);
    return share;
  });
  return {
    wake,
    watermark: supervisor.wrap('watermark', (view: KernelView) => {
      const decision = watermark(view);
      expectKeys('its decision', decision, WATERMARK_KEYS);
      expectNumber('heldPages', decision.heldPages, -FINITE, FINITE);
      expectFlag('wakeKswapd', decision.wakeKswapd);
      expectFlag('limitAllocation', decision.limitAllocation);
      expectFlag('clearHeld', decision.clearHeld);
      return decision;
    }),
    zeroing: supervisor.wrap('zeroing', (view: KernelView) => {
      const decision = zeroing(view);
      expectKeys('its decision', decision, ZEROING_KEYS);
      expectNumber('backlogPages', decision.backlogPages, 0, Infinity);
      expectFlag('sweep', decision.sweep);
      return decision;
    }),
    stall: supervisor.wrap('stall', (view: KernelView) => {
      const decision = stall(view);
      expectKeys('its decision', decision, STALL_KEYS);
      expectFlag('spin', decision.spin);
      speedOf = decision.speed;
      if (speedOf === undefined) return decision;
      if (typeof speedOf !== 'function') reject('speed', speedOf, 'a function of the process');
      return { spin: decision.spin, speed };
    }),
    reclaim: supervisor.wrap('reclaim', (view: KernelView, scanner: PageScanner) => {
      const page = reclaim(view, scanner);
      if (page !== undefined) expectWhole('the page to evict', page, machine.totalPages - 1);
      return page;
    }),
  };
}
