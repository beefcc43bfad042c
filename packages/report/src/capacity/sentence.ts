import type { Capacity, MachineCapacity } from './capacity.js';
import { allowance, sizeText, nameOf, percentOf, rangeOf } from './wording.js';

/** Fewer points of the whole than this are no saving: the slowdown alone buys about as many. */
const LEAST_SAVING = 5;

type Sized = MachineCapacity & { readonly leastBytes: number };

function answer(study: Capacity): string {
  const within = `within ${allowance(study)}`;
  const whole = `the ${sizeText(study.wholeBytes)} that holds it whole`;
  const percent = ({ leastBytes }: Sized) => percentOf(leastBytes, study);
  const sized = study.machines
    .filter((each): each is Sized => each.leastBytes !== null)
    .sort((a, b) => a.leastBytes - b.leastBytes);
  const [best] = sized;
  if (!best) return `No machine runs it ${within} at any size that was tried.`;
  if (best.isSmallest && percent(best) > 100 - LEAST_SAVING) {
    return (
      `It is too small to size: it peaks at ${sizeText(study.peakBytes)}, and ${nameOf(best)} runs it ` +
      `${within} in ${sizeText(best.leastBytes)}, the smallest machine that can be simulated.`
    );
  }

  const plain = sized.find(({ compresses }) => !compresses);
  const packed = sized.find(({ compresses }) => compresses);
  const share = (of: Sized) => `${percent(of)}%${of.isSmallest ? ' or less' : ''}`;
  const runs = (of: Sized) =>
    `${nameOf(of)} runs it in ${share(of)} of the memory, ${within}: ${sizeText(of.leastBytes)}, against ${whole}.`;
  const needs = (of: Sized) => `${nameOf(of)} needs ${share(of)}`;
  const moves = (...named: (Sized | undefined)[]): string[] => {
    const ranges = named.flatMap((of) =>
      of?.range ? [`${nameOf(of)} needs ${rangeOf(of, study)}`] : [],
    );
    return ranges.length > 0
      ? [`Over the ranges of the uncertain inputs, ${ranges.join(', and ')}.`]
      : [];
  };

  if (percent(best) > 100 - LEAST_SAVING) {
    const nothing = `Nothing is saved: to run ${within}, even ${needs(best)} of ${whole}.`;
    return [nothing, ...moves(best)].join(' ');
  }
  if (plain && (!packed || percent(packed) > percent(plain) - LEAST_SAVING)) {
    const rival =
      packed && `That is plain swap, and compression saves nothing more: ${needs(packed)}.`;
    return [runs(plain), rival ?? [], ...moves(plain, packed)].flat().join(' ');
  }
  const rival = plain
    ? `With plain swap, ${needs(plain)}.`
    : study.machines.every(({ compresses }) => compresses)
      ? 'Plain swap may save some of that too: add the machine server to see.'
      : 'With plain swap, no size is enough.';
  return [runs(best), rival, ...moves(best, plain)].join(' ');
}

/** The answer in a few sentences: who needs least, beside plain swap, and how sure that is. */
export function capacityVerdict(study: Capacity): string {
  const isDoubted = study.notes.some((note) => note.startsWith('Warning:'));
  return answer(study) + (isDoubted ? ' The notes have a warning about the workload.' : '');
}
