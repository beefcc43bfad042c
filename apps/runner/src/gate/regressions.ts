import type { RunResult } from '@mxtlab/simulator';
import { type Metric, METRICS, type Tolerance } from './flags.js';
import type { StoredRun } from './stored-results.js';

interface Rule {
  readonly name: string;
  readonly figure: keyof StoredRun['summary'];
  readonly worse: 1 | -1;
  /** A figure near 0 moves by a large share for no reason, so a change must also exceed this. */
  readonly least: number;
  readonly unit: string;
  /** The figure's base units in one `unit`. Default: 1. */
  readonly per?: number;
}

const RULES: Record<Metric, Rule> = {
  time: { name: 'run time', figure: 'seconds', worse: 1, least: 0, unit: ' s' },
  pause: {
    name: 'longest pause',
    figure: 'longestPauseSeconds',
    worse: 1,
    least: 0.001,
    unit: ' s',
  },
  headroom: { name: 'least headroom', figure: 'leastHeadroom', worse: -1, least: 0.001, unit: '' },
  memory: {
    name: 'mean DRAM',
    figure: 'meanDramBytes',
    worse: 1,
    least: 0,
    unit: ' MiB',
    per: 2 ** 20,
  },
};

export const isSafe = ({ outcome, command }: StoredRun): boolean =>
  outcome === 'completed' && !command?.status;

export function endingOf({ outcome, command, summary }: StoredRun): string {
  const status = command?.status ? ` with status ${command.status}` : '';
  return `${outcome}${status} at ${summary.seconds.toFixed(3)} s`;
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

/** The ways in which a run is worse than its stored self. One that had died cannot be. */
export function regressionsOf(
  run: StoredRun & Partial<Pick<RunResult, 'strategies'>>,
  stored: StoredRun,
  tolerance: Tolerance,
): string[] {
  if (!isSafe(stored)) return [];
  if (!isSafe(run)) return [`${endingOf(run)}, where it had completed`];
  return METRICS.flatMap((metric) => {
    const { name, figure, worse, least, unit, per = 1 } = RULES[metric];
    const [before, now] = [stored.summary[figure], run.summary[figure]];
    // Saving memory is a daemon's job. Any other policy does well to use what there is.
    if (metric === 'memory' && !run.strategies?.daemon) return [];
    if (before === undefined || now === undefined) return [];
    const loss = worse * (now - before);
    if (loss <= Math.max(least, tolerance[metric] * before)) return [];
    const [from, to] = [before, now].map(
      (value) => `${Number((value / per).toPrecision(4))}${unit}`,
    );
    const by = before > 0 ? `by ${percent(loss / before)}, ` : '';
    return `${name} ${worse > 0 ? 'rose' : 'fell'} from ${from} to ${to} (${by}${percent(tolerance[metric])} allowed)`;
  });
}
