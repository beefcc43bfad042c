import type { PlannedRun } from '@mxtlab/simulator';
import { refuse } from '../bench.js';
import type { DaemonGoal } from './aims.js';
import type { Score } from './score.js';

const USUAL_MAX_SLOWDOWN = 0.01;

export interface GoalOptions {
  /** For a daemon. Default: `memory`, or `speed` on a tier, unless it is seen to demote and never promote. */
  readonly goal?: DaemonGoal['kind'];
  /** For `memory`: the share by which any run may be longer than without the daemon. Default: 0.01. */
  readonly maxSlowdown?: number;
}

export function checkGoal({ goal, maxSlowdown }: GoalOptions, tunesDaemon: boolean): void {
  const option = goal === undefined ? 'maxSlowdown' : 'goal';
  if (!tunesDaemon && (goal ?? maxSlowdown) !== undefined) {
    refuse(
      option,
      "a goal and a bound on slowdown are for a daemon, and no daemon's parameter is being tuned",
    );
  }
  if (goal !== undefined && goal !== 'memory' && goal !== 'speed') {
    refuse('goal', `there is no goal "${goal}"; give memory or speed`);
  }
  if (maxSlowdown === undefined) return;
  if (goal === 'speed')
    refuse('maxSlowdown', 'a bound on slowdown goes with the goal memory, not speed');
  if (!(maxSlowdown >= 0))
    refuse('maxSlowdown', `${maxSlowdown} is no bound on slowdown; give 0 or more`);
}

/** `given` is how the daemon did before it was tuned. */
export function goalOf(
  options: GoalOptions,
  runs: readonly PlannedRun[],
  given: Score,
): DaemonGoal {
  const isTiered = runs.every(({ strategies }) => strategies.placement);
  const onlyPutsAway = given.daemon?.promotedPages === 0 && given.daemon.movedPages > 0;
  const isForSpeed = isTiered && !onlyPutsAway && options.maxSlowdown === undefined;
  const { goal = isForSpeed ? 'speed' : 'memory', maxSlowdown = USUAL_MAX_SLOWDOWN } = options;
  return goal === 'speed' ? { kind: goal } : { kind: goal, maxSlowdown };
}
