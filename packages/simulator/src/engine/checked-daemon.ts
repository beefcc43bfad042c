import type { Daemon, DaemonMemory, DaemonView, MachineFacts } from '@mxtlab/vmm';
import { seededRandom } from '@mxtlab/workloads';
import { Witness } from '../witness/witness.js';
import { CheckedMemory } from './checked-memory.js';
import { expectKeys, expectNumber, reject } from './expect.js';
import type { RunSetup } from './setup.js';
import type { Supervisor } from './supervisor.js';

function expectFinished(answer: unknown): void {
  if (!(answer instanceof Promise)) return;
  // What is left of it may yet throw, and that must not end the host.
  answer.catch(() => {});
  reject('tick()', answer, 'nothing, as a tick cannot be async');
}

/**
 * Starts the policy's daemon, with all that it asks of `memory` checked, or gives `undefined` if it
 * is idle. `machine` describes the node that processes allocate from.
 */
export function checkedDaemon(
  { policy, seed }: RunSetup,
  machine: MachineFacts,
  supervisor: Supervisor,
  { probes, answers, periods } = new Witness(),
): Daemon | undefined {
  if (!policy.daemon) return undefined;
  const { strategy, values } = policy.daemon;
  const { made, periodSeconds } = supervisor.wrap('daemon', () => {
    const random = seededRandom(seed, 'daemon');
    const made = strategy.create(values, { machine, random, probe: probes.of('daemon') });
    expectKeys('create()', made, ['periodSeconds', 'tick']);
    const { periodSeconds } = made;
    expectNumber('periodSeconds', periodSeconds, 1e-4, Number.MAX_VALUE);
    if (typeof made.tick !== 'function') reject('tick', made.tick, 'a function');
    return { made, periodSeconds };
  })();
  periods.daemon = { strategy, values, seconds: periodSeconds };
  const tick = supervisor.wrap('daemon', (view: DaemonView, memory: DaemonMemory) =>
    expectFinished(made.tick(view, memory)),
  );
  const checked = new CheckedMemory();
  return {
    periodSeconds,
    tick(view, memory) {
      const frames = machine.totalPages + (view.tier?.machine.totalPages ?? 0);
      const orders = checked.lend(memory, frames, (lent) => tick(view, lent));
      answers.daemon(view, orders);
    },
  };
}
