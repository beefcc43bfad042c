import type { Comparison } from './compare-runs.js';
import { largest, mean, smallest, type Estimate } from './estimate.js';
import { groupBy } from './group-by.js';
import { isTimed, speedOver, typicalSeconds } from './speed-over.js';
import { measured, type Trial } from './trial.js';

/** One machine on one workload. */
export interface Entrant {
  /** That of its fastest policy that completed. If none did, the one that got furthest. */
  readonly trial: Trial;
  /** The workload's size here; no more than a lower bound if the runs died. Older results lack it. */
  readonly bytes?: number;
  /** How many times as fast the first machine is. Absent if this one has no time. */
  readonly behind?: Estimate;
}

/** A workload that was the same size on every machine, with the fastest machine first. */
export interface Race {
  readonly workload: string;
  readonly entrants: readonly Entrant[];
}

/** A workload whose size differs, and the two machines that are furthest apart. */
export interface Mismatch {
  readonly workload: string;
  readonly small: Entrant;
  readonly large: Entrant;
}

export interface MachineRanking {
  readonly races: readonly Race[];
  readonly mismatches: readonly Mismatch[];
  /** Workloads whose results are too old to give a size. */
  readonly unsized: readonly string[];
}

/** A background process does a little more in a run that takes longer. */
const SIZE_TOLERANCE = 1.02;

function sizeOf({ runs }: Trial): number | undefined {
  const sizes = runs.flatMap((run) => (measured(run) ? (run.summary.touchedBytes ?? []) : 0));
  return sizes.length === runs.length ? mean(sizes) : undefined;
}

function entrantOf(trials: readonly Trial[]): Entrant {
  const [fastest] = trials.filter(isTimed).sort((a, b) => secondsOf(a) - secondsOf(b));
  const trial = fastest ?? trials.toSorted((a, b) => (sizeOf(b) ?? 0) - (sizeOf(a) ?? 0))[0]!;
  return { trial, bytes: sizeOf(trial) };
}

const secondsOf = (trial: Trial): number => typicalSeconds([trial]);

function mismatchOf(workload: string, entrants: readonly Entrant[]): Mismatch | undefined {
  const sized = entrants.filter(({ bytes }) => bytes !== undefined);
  // A run that died may have stopped short of its size, but cannot have passed it.
  const whole = sized.filter(({ trial }) => trial.died === 0);
  const least = smallest(whole.map(({ bytes }) => bytes!));
  const most = largest(sized.map(({ bytes }) => bytes!));
  if (!(most > least * SIZE_TOLERANCE)) return undefined;
  const small = whole.find(({ bytes }) => bytes === least)!;
  return { workload, small, large: sized.find(({ bytes }) => bytes === most)! };
}

function raceOf(workload: string, entrants: readonly Entrant[]): Race {
  const finishers = entrants
    .filter(({ trial }) => isTimed(trial))
    .sort((a, b) => secondsOf(a.trial) - secondsOf(b.trial));
  const placed = finishers.map((entrant, at) => ({
    ...entrant,
    behind: at === 0 ? { value: 1 } : speedOver([finishers[0]!.trial], [entrant.trial]),
  }));
  return { workload, entrants: [...placed, ...entrants.filter(({ trial }) => !isTimed(trial))] };
}

/** The machines against each other, on each workload that ran on several. */
export function rankMachines({ trials }: Comparison): MachineRanking {
  const races: Race[] = [];
  const mismatches: Mismatch[] = [];
  const unsized: string[] = [];
  for (const alike of groupBy(trials, (trial) => trial.workload)) {
    const { workload } = alike[0];
    const entrants = groupBy(alike, (trial) => trial.machine).map(entrantOf);
    if (entrants.length < 2) continue;
    // A command does not size itself by the machine, so it is the same work on each.
    const isCommand = alike.some(({ runs }) => runs.some(({ command }) => command));
    const mismatch = !isCommand && mismatchOf(workload, entrants);
    if (mismatch) mismatches.push(mismatch);
    else if (!isCommand && entrants.some(({ bytes }) => bytes === undefined))
      unsized.push(workload);
    else if (entrants.some(({ trial }) => isTimed(trial))) races.push(raceOf(workload, entrants));
  }
  return { races, mismatches, unsized };
}
