import type { ComposedProcess, Phase } from '@mxtlab/workloads';
import { between, oneOf, rounded } from '../search/draw.js';
import type { Shrinking } from '../search/shrink.js';
import type { Traits } from '../search/traits.js';

/** Of the heap, for its hot part, and about twice as many for its cold part, which keeps a run cheap to simulate. */
const MOST_PASSES = 12;

/**
 * A program that lasts for many of a daemon's periods. It uses part of its heap in each, and now and
 * then comes back to the rest, which a daemon may have taken for cold.
 */
export interface LongJob {
  /** The heap, as a share of the memory that processes allocate from. */
  readonly size: number;
  readonly hotShare: number;
  /** The share of random bytes. */
  readonly random: number;
  /** How long it lasts, and the least time between returns to the cold part, in the daemon's periods. */
  readonly periods: number;
  readonly gapPeriods: number;
  /** How it returns, and to how much of the cold part. */
  readonly comeback: 'read' | 'write' | 'touch';
  readonly comebackShare: number;
  /** The share of random touches that write. */
  readonly writes: number;
  /** The hot part is at one end of the heap, and after each return at the other. */
  readonly moves: boolean;
  /** It fills each period with computing on every CPU, which the daemon must then take from it. */
  readonly busy: boolean;
}

/** The machine that a job is scaled to, and the daemon that it is timed by. */
export interface Scale {
  readonly homeBytes: number;
  readonly cpus: number;
  readonly periodSeconds: number;
  /** As many as the scenario's time limit leaves room for. */
  readonly mostPeriods: number;
}

export const longJobTraits: Traits<LongJob> = {
  size: (random) => rounded(oneOf(random, [between(random, 0.5, 0.95), between(random, 0.3, 1.6)])),
  hotShare: (random) => oneOf(random, [0.05, 0.1, 0.2, 0.5, 0.8]),
  random: (random) => oneOf(random, [0.25, 1, rounded(between(random, 0.1, 1))]),
  periods: (random) => oneOf(random, [16, 32, 64, 128]),
  gapPeriods: (random) => oneOf(random, [1, 2, 3, 4, 6, 8, 12, 16, 32, 64]),
  comeback: (random) => oneOf(random, ['read', 'write', 'touch']),
  comebackShare: (random) => oneOf(random, [1, 1, 0.5, 0.1]),
  writes: (random) => oneOf(random, [0, 0.2, 1]),
  moves: (random) => random() < 0.3,
  busy: (random) => random() < 0.3,
};

export const longJobShrinking: Shrinking<LongJob> = {
  simplifications: [
    () => ({ busy: false }),
    () => ({ moves: false }),
    () => ({ comeback: 'read' }),
    () => ({ comebackShare: 1 }),
    () => ({ writes: 0 }),
    ({ periods }) => ({ periods: Math.max(8, periods / 2) }),
  ],
};

/** The job as processes that a scenario can hold. */
export function longJobProcesses(job: LongJob, scale: Scale): ComposedProcess[] {
  const { hotShare, random, writes, comeback } = job;
  const periods = Math.min(job.periods, scale.mostPeriods);
  const coldShare = rounded((1 - hotShare) * job.comebackShare);
  // A job whose hot part moves makes its returns in pairs.
  const pairs = Math.max(1, Math.floor(periods / job.gapPeriods / 2));
  const returns = 2 * Math.min(pairs, Math.ceil(MOST_PASSES / coldShare));
  const gap = Math.floor(periods / returns);
  const passes = rounded(Math.min(2, MOST_PASSES / (hotShare * returns * gap)));
  const rest: Phase = { do: job.busy ? 'compute' : 'sleep', seconds: scale.periodSeconds };

  function lap(isMirrored: boolean): Phase[] {
    const span = (from: number, to: number) => ({
      from: rounded(isMirrored ? 1 - to : from, 3),
      to: rounded(isMirrored ? 1 - from : to, 3),
    });
    const work: Phase = { do: 'touch', ...span(0, hotShare), passes, writes, random };
    const cold = span(1 - coldShare, 1);
    const comebacks: Record<LongJob['comeback'], Phase> = {
      read: { do: 'read', ...cold },
      write: { do: 'write', ...cold, random },
      touch: { do: 'touch', ...cold, writes, random },
    };
    return [{ do: 'repeat', times: gap, phases: [work, rest] }, comebacks[comeback]];
  }

  const laps: Phase = job.moves
    ? { do: 'repeat', times: returns / 2, phases: [...lap(false), ...lap(true)] }
    : { do: 'repeat', times: returns, phases: lap(false) };
  const bytes = Math.ceil((job.size * scale.homeBytes) / 2 ** 16) * 2 ** 16;
  const app = { name: 'app', size: { bytes }, phases: [{ do: 'write', random } as const, laps] };
  if (!job.busy || scale.cpus === 1) return [app];
  const phases: Phase[] = [{ do: 'repeat', times: 2 * scale.mostPeriods, phases: [rest] }];
  const copies = scale.cpus - 1;
  return [app, { name: 'neighbour', size: { bytes: 4096 }, copies, background: true, phases }];
}
