import { runScenario } from '@mxtlab/guest';
import {
  type Outcome,
  PAGE_BYTES,
  runPlanned,
  type RunResult,
  type Workload,
} from '@mxtlab/simulator';
import { planScenario } from '@mxtlab/simulator/engine';
import * as E from 'fp-ts/lib/Either.js';
import type { MechanismCase } from './cases.js';
import type { KernelCosts } from './costs.js';

/** What is compared of one run. */
export interface Figures {
  readonly outcome: Outcome;
  readonly peak: number;
  readonly pagesIn: number;
  readonly pagesOut: number;
}

/** One boot, with what the model must be told of its machine. */
export interface MechanismBoot extends Figures {
  readonly seed: number;
  /** Real memory and sector bytes in use before the workload began. */
  readonly bootBytes: number;
  readonly bootStoredBytes: number;
}

/** The longest that any guest took to stop its processes, to the millisecond above. */
const STALL_DELAY = '1ms';

const orThrow = E.getOrElseW(({ message }: { message: string }): never => {
  throw new Error(message);
});

function figuresOf({ outcome, summary, failure }: RunResult): Figures {
  if (failure) throw new Error(`${failure.source} failed: ${failure.message}`);
  const peak = Number(summary.peakUtilization.toFixed(4));
  return { outcome, peak, pagesIn: summary.pagesSwappedIn, pagesOut: summary.pagesSwappedOut };
}

export async function bootCase({ scenario }: MechanismCase, seed: number) {
  const machine = { ...scenario.machine, guest: { accelerator: 'emulation' } };
  const [run] = orThrow(await runScenario({ ...scenario, machine, seed }));
  const figures = figuresOf(run!);
  const { realBytes: bootBytes, physicalBytes: bootStoredBytes } = run!.timeline[0]!;
  const boot: MechanismBoot = { seed, ...figures, bootBytes, bootStoredBytes };
  return { boot, release: run!.guest!.kernel };
}

/** A prime, so that the kernel's lines fall evenly over the L3's sets. */
const KERNEL_LINES = 251;

/** The workload, on a machine whose kernel takes as much memory and as many sectors as the guest's. */
const besideKernel = (
  workload: Workload,
  { bootBytes, bootStoredBytes }: MechanismBoot,
): Workload => ({
  ...workload,
  plan(values, context) {
    const plan = workload.plan(values, context);
    const raw = context.pool.standIn(context.lineBytes);
    const rawLines = Math.round((KERNEL_LINES * bootStoredBytes) / bootBytes);
    const content = Int32Array.from({ length: KERNEL_LINES }, (_, at) => (at < rawLines ? raw : 0));
    return {
      ...plan,
      boot: { pinnedPages: bootBytes / PAGE_BYTES, slabPages: 0, fileCachePages: 0, content },
    };
  },
});

/** The model's run of what this boot ran. It is told nothing of how that went. */
export function predictCase(
  { scenario }: MechanismCase,
  boot: MechanismBoot,
  costs: KernelCosts,
): Figures {
  const kernel = {
    model: 'linux-6.12',
    kswapdShares: true,
    frameRecord: '64B',
    spinnerWake: STALL_DELAY,
    ...costs,
  };
  const machine = { ...scenario.machine, kernel };
  const [run] = orThrow(planScenario({ ...scenario, machine, seed: boot.seed }, {}));
  const { workload, values } = run!.setup.workload;
  const setup = { ...run!.setup, workload: { workload: besideKernel(workload, boot), values } };
  return figuresOf(runPlanned({ ...run!, setup }));
}
