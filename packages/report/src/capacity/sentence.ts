import type { Capacity, CapacityDoubt, MachineCapacity } from './capacity.js';
import { bySize, isLowerBound, isWithheld, type Sized, warningsOf, withVariants } from './rows.js';
import {
  allowance,
  doubtText,
  givenOf,
  nameOf,
  percentOf,
  qualified,
  rangeOf,
  sizeText,
} from './wording.js';

/** Fewer points of the whole than this are no saving: the slowdown alone buys about as many. */
const LEAST_SAVING = 5;

const CONFIRM = "--confirm 'COMMAND' finds the size on a real Linux.";

const sizedOf = ({ machines }: Capacity): Sized[] => bySize(machines.flatMap(withVariants));

/** The doubts that keep the verdict from giving a size, and which it therefore tells itself. */
export function decidingDoubts(study: Capacity): readonly CapacityDoubt[] {
  const { machines } = study;
  if (machines.some(({ confirmed }) => confirmed)) return [];
  const [best] = sizedOf(study);
  if (best) return isLowerBound(best) ? best.certainty!.doubts : [];
  return machines.every(isWithheld) ? machines[0]!.certainty!.doubts : [];
}

function onLinux(study: Capacity, confirmed: readonly MachineCapacity[]): string {
  const leastOf = (of: MachineCapacity): number => of.confirmed!.leastBytes ?? Infinity;
  const found = confirmed
    .toSorted((a, b) => leastOf(a) - leastOf(b))
    .map((of) => {
      const { leastBytes, isSmallest } = of.confirmed!;
      const size = leastBytes === null ? 'no size that was tried' : sizeText(leastBytes);
      const predicted =
        of.leastBytes === null
          ? ''
          : `, where ${sizeText(of.leastBytes)}${isLowerBound(of) ? ' or more' : ''} was predicted`;
      return `${nameOf(of, study)} runs it in ${size}${isSmallest ? ' or less' : ''}${predicted}`;
    });
  const { wholeBytes } = study.confirmation ?? study;
  const [best] = sizedOf(study).filter((each) => !isLowerBound(each));
  const [rival] = bySize(confirmed);
  const isBetter =
    best &&
    rival &&
    !best.confirmed &&
    percentOf(rival.leastBytes - best.leastBytes, study) >= LEAST_SAVING;
  return [
    `Confirmed on Linux, within ${allowance(study)}: ${found.join('; ')}.`,
    `It needs ${sizeText(wholeBytes)} to run without paging.`,
    isBetter
      ? `${nameOf(best, study)} is predicted to need ${sizeText(best.leastBytes)}, but was not run.`
      : [],
  ]
    .flat()
    .join(' ');
}

/** It claims no saving, since the program may need all that it holds. */
function atLeast(study: Capacity, best: Sized): string {
  const sized = sizedOf(study);
  const rival = sized.find(({ compresses }) => compresses !== best.compresses);
  const firm = sized.find((each) => !isLowerBound(each) && each !== rival);
  const on = (of: Sized) => `${qualified(of, sizeText(of.leastBytes))} on ${nameOf(of, study)}`;
  const needs = [best, rival, firm].flatMap((of) => (of ? on(of) : []));
  const list = new Intl.ListFormat('en').format(needs);
  return `To run within ${allowance(study)} it needs ${list}. It may need far more.`;
}

function estimate(study: Capacity, best: Sized): string {
  const within = `within ${allowance(study)}`;
  const whole = `the ${sizeText(study.wholeBytes)} that it needs without paging`;
  const percent = ({ leastBytes }: Sized) => percentOf(leastBytes, study);
  const name = (of: MachineCapacity) => nameOf(of, study);
  if (best.isSmallest && percent(best) > 100 - LEAST_SAVING) {
    return (
      `It is too small to size: it peaks at ${sizeText(study.peakBytes)}, and ${name(best)} runs it ` +
      `${within} in ${sizeText(best.leastBytes)}, the smallest machine that can be simulated.`
    );
  }

  const sized = sizedOf(study);
  const plain = sized.find(({ compresses }) => !compresses);
  const packed = sized.find(({ compresses }) => compresses);
  const share = (of: Sized) =>
    qualified(of, `${percent(of)}%`) + (of.isSmallest && !isLowerBound(of) ? ' or less' : '');
  const runs = (of: Sized) =>
    `${name(of)} runs the workload in ${sizeText(of.leastBytes)}, ${within}. That is ${share(of)} of ${whole}.`;
  const needs = (of: Sized) => `${name(of)} needs ${share(of)}`;
  const moves = (...named: (Sized | undefined)[]): string[] => {
    // A variant has no range of its own.
    const ranges = named
      .flatMap((of) => (of ? givenOf(of, study) : []))
      .flatMap((of) => (rangeOf(of, study) ? `${name(of)} needs ${rangeOf(of, study)}` : []));
    return ranges.length > 0
      ? [`Over the ranges of the model's uncertain inputs, ${ranges.join(', and ')}.`]
      : [];
  };

  if (percent(best) > 100 - LEAST_SAVING) {
    const nothing = `Nothing is saved: to run ${within}, even ${needs(best)} of ${whole}.`;
    return [nothing, ...moves(best)].join(' ');
  }
  const isPlainEnough = (of: Sized) =>
    !isLowerBound(of) && (!packed || percent(packed) > percent(of) - LEAST_SAVING);
  if (plain && isPlainEnough(plain)) {
    const rival =
      packed && `That is plain swap, and compression saves nothing more: ${needs(packed)}.`;
    return [runs(plain), rival ?? [], ...moves(plain, packed)].flat().join(' ');
  }
  const rival = plain
    ? `With plain swap, ${needs(plain)}.`
    : study.machines.every((each) => each.compresses || isWithheld(each))
      ? 'Plain swap may save some of that too: add the machine server to see.'
      : 'With plain swap, no size is enough.';
  return [runs(best), rival, ...moves(best, plain)].join(' ');
}

function answer(study: Capacity): string {
  const confirmed = study.machines.filter((each) => each.confirmed);
  if (confirmed.length > 0) return onLinux(study, confirmed);
  const [best] = sizedOf(study);
  if (best) return isLowerBound(best) ? atLeast(study, best) : estimate(study, best);
  return study.machines.every(isWithheld)
    ? 'No size can be given.'
    : `No machine runs it within ${allowance(study)} at any size that was tried.`;
}

/** The answer in a few sentences: who needs least, beside plain swap, and how sure that is. */
export function capacityVerdict(study: Capacity): string {
  const doubts = decidingDoubts(study);
  const isWarned = warningsOf(study).some(({ kind }) => kind === 'huge-pages' || kind === 'input');
  return [
    answer(study),
    ...doubts.map(doubtText),
    ...(doubts.length > 0 ? [CONFIRM] : []),
    ...(isWarned ? ['There is a warning about the workload.'] : []),
  ].join(' ');
}
