import type { Workload } from '@mxtlab/workloads';
import { type GuestRun, SIZES_MIB } from './measure.js';
import { predict, resized } from './predict.js';
import { narrowed, type Point, takeOffPages } from './take-off.js';

export const TARGET = { factor: 2, share: 4 / 5, takeOff: 0.15 };

/** Linux's figure beside the model's. */
export interface Pair<A> {
  readonly linux: A;
  readonly model: A;
}

export interface Comparison {
  readonly program: string;
  readonly cases: readonly Pair<Point>[];
  /** Free pages at the start. */
  readonly takeOff: Pair<number>;
  /** `capacity` gives only a lower bound from this recording, so its take-off may be too low. */
  readonly isLowerBound?: boolean;
}

export async function compare(
  program: string,
  workload: Workload,
  runs: readonly GuestRun[],
): Promise<Comparison> {
  const measured = runs.filter(({ mebibytes }) => SIZES_MIB.includes(mebibytes));
  const predicted = measured.map((run) => predict(workload, run));
  const search = await narrowed(predicted, 1, (size) =>
    predict(workload, resized(measured[0]!, size)),
  );
  return {
    program,
    cases: measured.map((linux, at) => ({ linux, model: predicted[at]! })),
    takeOff: { linux: takeOffPages(runs), model: takeOffPages(search) },
  };
}

/** The model's faults over Linux's, or `null` if either ran out of memory. */
export const ratioOf = ({ linux, model }: Pair<Point>): number | null =>
  linux.faults === null || model.faults === null ? null : model.faults / linux.faults;

/** A run that is out of memory agrees only with another that is. */
export function isNear(pair: Pair<Point>): boolean {
  const ratio = ratioOf(pair);
  if (ratio === null) return pair.linux.faults === pair.model.faults;
  return ratio <= TARGET.factor && ratio >= 1 / TARGET.factor;
}

export const takeOffError = ({ takeOff }: Comparison): number => takeOff.model / takeOff.linux - 1;

export function scoreOf(comparisons: readonly Comparison[]) {
  const cases = comparisons.flatMap(({ cases }) => cases);
  const near = cases.filter(isNear).length;
  return {
    cases: cases.length,
    near,
    faultsMet: near >= TARGET.share * cases.length,
    takeOffMet: comparisons.every((each) => {
      const error = takeOffError(each);
      return error <= TARGET.takeOff && (error >= -TARGET.takeOff || each.isLowerBound === true);
    }),
  };
}
