import {
  type Machine,
  nothingMeasured,
  type PlannedRun,
  type RunOptions,
  runPlanned,
  type RunResult,
  type Scenario,
  type ScenarioError,
  type SimulateOptions,
} from '@mxtlab/simulator';
import { planScenario, resultOf } from '@mxtlab/simulator/engine';
import * as E from 'fp-ts/lib/Either.js';
import { resolve } from 'node:path';
import { GuestError, messageOf } from './guest-error.js';
import type { OnProgress } from './image/cache.js';
import { checkHostTools } from './image/host-tools.js';
import { findImage } from './image/image.js';
import { chooseAccelerator } from './machine/accelerator.js';
import { bootScript, type GuestScript } from './machine/script.js';
import { availableBytes, hostBytesFor, pagesOf, sizeRefusal } from './machine/sizes.js';
import type { Confinement } from './run/confinement.js';
import { runGuest } from './run/guest-run.js';

export interface GuestOptions {
  /** Where a command runs. Default: the current folder. */
  readonly folder?: string;
  /** What `guest.kernel` is relative to. Default: the current folder. */
  readonly base?: string;
  /** Told how the image is coming on, when it has to be built. */
  readonly onProgress?: OnProgress;
}

async function partsFor({ guest }: Machine, { base = '.', onProgress }: GuestOptions) {
  const { kernel = 'debian', accelerator = 'auto' } = guest ?? {};
  const image = await findImage(kernel === 'debian' ? kernel : resolve(base, kernel), onProgress);
  return { image, accelerator: await chooseAccelerator(image, accelerator, onProgress) };
}

/**
 * Checks that this host can run each of these on Linux, and builds what the cache lacks. Gives how
 * many of their guests fit in the host's memory at once, or else why they cannot run.
 */
export async function prepareGuests(
  runs: readonly PlannedRun[],
  options: GuestOptions = {},
): Promise<E.Either<string, { readonly mostAtOnce: number }>> {
  const machines = new Map(runs.map(({ machine, setup }) => [machine, setup.machine]));
  try {
    checkHostTools();
    const hostBytes = availableBytes();
    for (const [label, machine] of machines) {
      const refusal = sizeRefusal(machine, hostBytes);
      if (refusal) return E.left(`the linux engine cannot run the machine "${label}": ${refusal}`);
    }
    for (const machine of machines.values()) await partsFor(machine, options);
    const mostBytes = Math.max(1, ...[...machines.values()].map(hostBytesFor));
    return E.right({ mostAtOnce: Math.floor(hostBytes / mostBytes) });
  } catch (thrown) {
    if (thrown instanceof GuestError) return E.left(thrown.message);
    throw thrown;
  }
}

/** Carries out one run on Linux. Whatever goes wrong, the guest included, is the run's outcome. */
export const runOnLinux = (
  run: PlannedRun,
  options: GuestOptions & RunOptions = {},
): Promise<RunResult> => runWithin(run, options);

/** The same, with the job held to a part of the guest. */
export async function runWithin(
  run: PlannedRun,
  options: GuestOptions & RunOptions,
  confinement?: Confinement,
): Promise<RunResult> {
  const { audit, heartbeat, onDecision, folder = '.' } = options;
  const setup = { ...run.setup, audit, heartbeat, onDecision };
  const { machine, seed, command } = setup;
  const labelled = { ...run, engine: 'linux' as const };
  try {
    const { image, accelerator } = await partsFor(machine, options);
    const board = {
      machine,
      pages: pagesOf(machine),
      accelerator,
      seed,
      runsCommand: command !== undefined,
    };
    return resultOf(labelled, await runGuest(image, board, setup, resolve(folder), confinement));
  } catch (thrown) {
    const failure = { source: 'guest', seconds: 0, message: messageOf(thrown) };
    return resultOf(labelled, { outcome: 'failed', failure, ...nothingMeasured });
  }
}

/** Carries out every run of a scenario, one after another. Its `engine` defaults to `linux`. */
export async function runScenario(
  scenario: Scenario,
  options: SimulateOptions & GuestOptions = {},
): Promise<E.Either<ScenarioError, RunResult[]>> {
  const planned = planScenario({ engine: 'linux', ...scenario }, options);
  if (E.isLeft(planned)) return planned;
  const isOnLinux = ({ engine }: PlannedRun) => engine === 'linux';
  const onLinux = planned.right.filter(isOnLinux);
  const prepared = onLinux.length > 0 ? await prepareGuests(onLinux, options) : undefined;
  if (prepared && E.isLeft(prepared)) return E.left({ path: ['engine'], message: prepared.left });
  const results = [];
  for (const run of planned.right) {
    results.push(isOnLinux(run) ? await runOnLinux(run, options) : runPlanned(run, options));
  }
  return E.right(results);
}

/** Boots Debian's Linux 6.12 on a script of yours. Gives what the console printed, or why it cannot. */
export const runScript = (guest: GuestScript): Promise<E.Either<string, string>> =>
  findImage('debian')
    .then((image) => bootScript(image, guest))
    .then(E.right, (thrown) => E.left(messageOf(thrown)));
