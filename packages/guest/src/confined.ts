import type { Outcome, PlannedRun } from '@mxtlab/simulator';
import { type GuestOptions, runWithin } from './engine.js';
import { lastLines } from './guest-error.js';
import { availableBytes, hostBytesFor } from './machine/sizes.js';
import { Confinement, type Limits } from './run/confinement.js';

const MiB = 2 ** 20;

/** More than the guest's kernel keeps, whose records and buffers grow with the memory. */
const guestBytesFor = (spareBytes: number): number =>
  MiB * Math.ceil((spareBytes * 17) / 16 / MiB + 104);

export interface ConfinedTrial extends Limits {
  /** Its machine gives the swap, the pool and the disk. Its workload is not run. */
  readonly run: PlannedRun;
}

export interface ConfinedOptions extends GuestOptions {
  /** On the guest's clock. Default: the run's own. */
  readonly timeLimitSeconds?: number;
}

export interface ConfinedAccount {
  /** A run that was given up is `time-limit`, and one whose status is not 0 is `failed`. */
  readonly outcome: Outcome;
  readonly failure?: { readonly source: 'command' | 'guest'; readonly message: string };
  /** What each counter of `/proc/vmstat` gained. */
  readonly vmstat: Readonly<Record<string, number>>;
  /** Beyond what was in use at the start. So are the next two. */
  readonly peakBytes: number;
  readonly peakPoolBytes: number;
  readonly peakPooledBytes: number;
}

/** Runs a command on Linux with so much memory to spare, however little, whatever its kernel keeps. */
export async function runConfined(
  command: string,
  { run, ...limits }: ConfinedTrial,
  { timeLimitSeconds = run.setup.timeLimitSeconds, ...options }: ConfinedOptions = {},
): Promise<ConfinedAccount> {
  const { swap, dramBytes = 0 } = run.setup.machine;
  const poolBytes = swap.pool === 'zswap' ? (swap.poolLimit ?? 0) * dramBytes : 0;
  const confinement = new Confinement(limits, poolBytes);
  const account = () => ({ vmstat: confinement.vmstat, ...confinement.peaks });
  const failed = (source: 'command' | 'guest', message: string): ConfinedAccount => ({
    ...{ outcome: 'failed', failure: { source, message } },
    ...account(),
  });
  const machine = { ...run.setup.machine, dramBytes: guestBytesFor(limits.spareBytes) };
  if (hostBytesFor(machine) > availableBytes()) {
    const gibibytes = (hostBytesFor(machine) / 2 ** 30).toFixed(1);
    return failed('guest', `the guest needs ${gibibytes} GiB, which this host does not have free`);
  }
  const setup = { ...run.setup, machine, command, timeLimitSeconds };
  const result = await runWithin({ ...run, setup }, options, confinement);
  if (result.failure) return failed('guest', result.failure.message);
  if (!result.command?.status) return { outcome: result.outcome, ...account() };
  const { status, output } = result.command;
  const ending = lastLines(output) && `. Its output ends:\n${lastLines(output).slice(-1000)}`;
  return failed('command', `it ended with status ${status}${ending}`);
}
