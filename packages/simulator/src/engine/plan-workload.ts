import type { MemoryController } from '@mxtlab/hw-controller';
import {
  type BootState,
  type Doubt,
  type LinePool,
  type Program,
  seededRandom,
} from '@mxtlab/workloads';
import type { StepChecker } from './checked-step.js';
import { expectWhole, reject } from './expect.js';
import { bootStateOf, workloadSizes } from './memory.js';
import type { RunSetup } from './setup.js';
import type { Supervisor } from './supervisor.js';

export interface CheckedPlan {
  readonly programs: readonly Program[];
  readonly boot: BootState;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
}

interface Parts {
  readonly controller: MemoryController;
  readonly pool: LinePool;
  readonly checker: StepChecker;
  readonly supervisor: Supervisor;
}

/** Asks the workload for its programs on this machine, and checks its answer. */
export const planWorkload = (
  { machine, seed, workload: { workload, values } }: RunSetup,
  { controller, pool, checker, supervisor }: Parts,
): CheckedPlan =>
  supervisor.wrap('workload', () => {
    const { lineBytes, cpuSpeed } = machine;
    const random = seededRandom(seed, 'workload');
    const context = { ...workloadSizes(machine, controller), lineBytes, cpuSpeed, pool, random };
    const plan = workload.plan(values, context);
    if (!Array.isArray(plan?.programs)) reject('plan().programs', plan?.programs, 'an array');
    plan.programs.forEach((program) => checker.program(program));
    const boot = bootStateOf(machine, context, plan.boot);
    checker.content(boot.content);
    for (const key of ['pinnedPages', 'slabPages', 'fileCachePages'] as const) {
      expectWhole(`boot.${key}`, boot[key], 2 ** 30);
    }
    const { programs, notes = [], doubts = [] } = plan;
    if (!Array.isArray(doubts)) reject('plan().doubts', doubts, 'an array');
    return { programs, boot, notes: (notes ?? []).map(String), doubts };
  })();
