import type { Outcome, ProbedSample, RunResult } from '@mxtlab/simulator';
import { hasDaemon } from '../statistics/heard.js';
import { dramBytesOf, hasController, hasDram } from '../statistics/machine-kind.js';
import { policyName } from '../text/phrases.js';

/** What the charts need of a run. */
export interface Timeline {
  /** The workload, with the machine if there are several. */
  readonly setting: string;
  /** As the whole comparison names it. */
  readonly policy: string;
  /** As this run does, if that is otherwise. */
  readonly shownAs?: string;
  readonly seed: number;
  readonly outcome: Outcome;
  readonly peakUtilization: number;
  readonly exhaustionUtilization: number;
  /** What the machine's memory is, and so which fields its samples have. */
  readonly nodes: 'controller' | 'dram' | 'both';
  readonly dramBytes: number;
  /** Its pressure is drawn: it has a daemon, or is compared with a run that has. */
  readonly showsPressure?: true;
  readonly thresholds: readonly { readonly name: string; readonly utilization: number }[];
  readonly marks: readonly { readonly label: string; readonly seconds: number }[];
  readonly samples: readonly ProbedSample[];
}

/** More marks than this would hide the lines. */
const MOST_MARKS = 16;

/** A mark is a sample too, and lies just where a line turns. */
const withMarks = ({ timeline, marks }: RunResult): ProbedSample[] =>
  [...marks, ...timeline].sort((a, b) => a.seconds - b.seconds);

const hasPressure = ({ timeline, unmeasured }: RunResult): boolean =>
  timeline[0]?.pressureSeconds !== undefined && !unmeasured?.includes('pressureSeconds');

export const timelineOf = (
  run: RunResult,
  setting = run.workload,
  policy = policyName(run),
  concernsDaemon = hasDaemon(run),
): Timeline => ({
  setting,
  policy,
  ...(policy !== policyName(run) && { shownAs: policyName(run) }),
  seed: run.seed,
  outcome: run.outcome,
  peakUtilization: run.summary.peakUtilization,
  exhaustionUtilization: run.exhaustionUtilization,
  nodes: !hasDram(run) ? 'controller' : hasController(run) ? 'both' : 'dram',
  dramBytes: dramBytesOf(run),
  ...(concernsDaemon && hasPressure(run) && { showsPressure: true }),
  thresholds: run.thresholds.map(({ name, utilization }) => ({ name, utilization })),
  marks:
    run.marks.length > MOST_MARKS
      ? []
      : run.marks.map(({ label, seconds }) => ({ label, seconds })),
  samples: withMarks(run),
});
