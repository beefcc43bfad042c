import { type PlannedRun, type Scenario, writeComposedWorkload } from '@mxtlab/simulator';
import { movedPages } from '@mxtlab/simulator/engine';
import { type Bench, refuse } from '../bench.js';
import { withoutDaemon } from '../search/without-daemon.js';
import type { Attempt } from './breeder.js';
import {
  type LongJob,
  longJobProcesses,
  longJobShrinking,
  longJobTraits,
  type Scale,
} from './long-job.js';
import { type Baselines, timeAgainst } from './loss.js';
import type { Case, Course } from './race.js';

/** A daemon's loss is often a small part of the run, so a simpler case must keep this much of the loss. */
const KEPT_IN_SHRINKING = 0.9;
const LEAST_PERIODS = 4;
const MOST_PERIODS = 128;

type Entry = Readonly<Record<string, unknown>>;

interface Host extends Scale {
  readonly scenario: Scenario;
  readonly timeLimitSeconds: number;
}

/** How far a search put a daemon to work. */
export interface DaemonCases {
  /** The cases that were timed. It woke in each. */
  readonly woke: number;
  /** Those in which its orders moved a page. */
  readonly acted: number;
}

/** A user's daemon must not run on this thread, so a run that ends at once is asked for its period. */
async function hostOf({ scenario, setup }: PlannedRun, bench: Bench): Promise<Host> {
  const { machine, timeLimitSeconds } = setup;
  const phases = [{ do: 'sleep', seconds: 1e-6 } as const];
  const workloads = [
    writeComposedWorkload('nap', [{ name: 'nap', size: { bytes: 4096 }, phases }]),
  ];
  const periodSeconds = (await bench.run({ ...scenario, workloads }))[0]!.daemonPeriodSeconds!;
  // Half of the time limit is left for the job's work, and for what the daemon adds to it.
  const mostPeriods = Math.min(MOST_PERIODS, Math.floor(timeLimitSeconds / 2 / periodSeconds));
  if (mostPeriods < LEAST_PERIODS) {
    refuse(
      'timeLimit',
      `the daemon's period, ${periodSeconds} s, leaves it no time to act within the timeLimit of ` +
        `${timeLimitSeconds} s; shorten the period, or raise timeLimit to ${2 * LEAST_PERIODS} periods or more`,
    );
  }
  const homeBytes = machine.dramBytes || machine.physicalBytes;
  return { scenario, timeLimitSeconds, homeBytes, cpus: machine.cpus, periodSeconds, mostPeriods };
}

/** Jobs that outlast many of a daemon's periods. `runs` has one for each machine, and each costs a run here. */
export async function daemonCourse(
  runs: readonly PlannedRun[],
  named: Baselines | undefined,
  bench: Bench,
) {
  const cases = { woke: 0, acted: 0 };
  async function run({ candidate, victim }: Attempt<LongJob, Host>): Promise<Case> {
    const workloads = [writeComposedWorkload('job', longJobProcesses(candidate, victim))];
    const scenario = { ...victim.scenario, workloads };
    // Its reclaim strategy may differ from one machine to the next.
    const baselines = named ?? (scenario.policies as Entry[]).map(withoutDaemon);
    const loss = await timeAgainst(baselines, scenario, victim.timeLimitSeconds, bench);
    if (!loss) return { runs: baselines.length };
    const { daemon } = loss.result.summary;
    // A run that died before the first tick says nothing of the daemon.
    if (!daemon?.ticks) return { runs: baselines.length + 1 };
    cases.woke++;
    if (movedPages(daemon) > 0) cases.acted++;
    return { runs: baselines.length + 1, loss };
  }
  const course: Course<LongJob, Host> = {
    victims: await Promise.all(runs.map((each) => hostOf(each, bench))),
    traits: longJobTraits,
    shrinking: longJobShrinking,
    runsACase: (named?.length ?? 1) + 1,
    run,
    keptOf: (slowdown) => slowdown - (1 - KEPT_IN_SHRINKING) * Math.abs(slowdown - 1),
  };
  return { course, cases: cases as DaemonCases };
}
